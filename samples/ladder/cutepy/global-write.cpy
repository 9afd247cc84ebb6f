def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        a = x;
        return (1);
    #}

    a = 7;
    b = f(12);
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
