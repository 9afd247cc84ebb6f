def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x);
    #}

    a = f(7, 8);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
