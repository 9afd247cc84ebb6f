def main_demo():
#{
    #declare a

    def f(n):
    #{
        def g(y):
        #{
            return (f(y - 1) + n);
        #}

        if (n < 1):
            return (0);
        else:
            return (g(n));
    #}

    a = f(4);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
