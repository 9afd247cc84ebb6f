def main_demo():
#{
    #declare a, b

    def f(x, y):
    #{
        return (x - y);
    #}

    a = 20;
    b = f(a, 4);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
