def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x + 1);
    #}

    def g(x):
    #{
        return (f(x) + 20);
    #}

    a = g(5);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
