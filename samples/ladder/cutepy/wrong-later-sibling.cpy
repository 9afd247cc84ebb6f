def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (g(x));
    #}

    def g(x):
    #{
        return (x);
    #}

    a = f(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
