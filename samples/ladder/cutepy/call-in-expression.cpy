def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        return (x + 1);
    #}

    a = 20;
    b = a * 2 - f(6);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
