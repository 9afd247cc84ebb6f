def main_demo():
#{
    #declare a

    def f(x):
    #{
        def g(y):
        #{
            return (x);
        #}

        def h(z):
        #{
            def k(w):
            #{
                return (g(3));
            #}

            return (k(2));
        #}

        return (h(1));
    #}

    a = f(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
