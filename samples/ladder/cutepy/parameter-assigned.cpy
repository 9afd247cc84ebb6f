def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        x = 9;
        return (x);
    #}

    a = 7;
    b = f(a);
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
