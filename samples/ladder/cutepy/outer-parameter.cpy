def main_demo():
#{
    #declare a

    def f(x):
    #{
        def g(y):
        #{
            return (x);
        #}

        return (g(1));
    #}

    a = f(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
