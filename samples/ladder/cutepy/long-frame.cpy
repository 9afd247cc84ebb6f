def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x + 1);
    #}

    def g(x):
    #{
        #declare p, q, z
        p = x + 1 + 2 + 3 + 4 + 5 + 6;
        z = p + 1 + 2 + 3 + 4 + 5 + 6;
        q = f(1);
        return (x + p + q + z);
    #}

    a = g(100);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
