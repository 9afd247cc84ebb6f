def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x + 1);
    #}

    a = f(f(7));
    print(a);
#}

if __name__ == "__main__":
    main_demo();
