def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        return (x);
    #}

    a = 7;
    b = f(a);
    print(b);
    b = f(12);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
