def main_demo():
#{
    #declare a

    def f(x):
    #{
        def h(y):
        #{
            return (1);
        #}

        return (h(x));
    #}

    def g(x):
    #{
        def h(y):
        #{
            return (2);
        #}

        return (h(x));
    #}

    a = f(7);
    print(a);
    a = g(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
