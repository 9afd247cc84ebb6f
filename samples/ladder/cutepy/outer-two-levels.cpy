def main_demo():
#{
    #declare a

    def f(x):
    #{
        def g(y):
        #{
            def h(z):
            #{
                return (x - y);
            #}

            return (h(1));
        #}

        return (g(4));
    #}

    a = f(20);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
