def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x + 1);
    #}

    a = f(20) - f(6);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
