def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        return (a);
    #}

    a = 7;
    b = f(1);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
