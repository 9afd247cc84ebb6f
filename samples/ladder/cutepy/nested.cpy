def main_demo():
#{
    #declare a

    def f(x):
    #{
        def g(y):
        #{
            return (y + 1);
        #}

        return (g(x));
    #}

    a = f(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
