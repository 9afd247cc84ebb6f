def main_demo():
#{
    #declare a

    def f(x):
    #{
        #declare z, w

        def g(y):
        #{
            z = y;
            return (1);
        #}

        z = 7;
        w = g(12);
        return (z);
    #}

    a = f(3);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
