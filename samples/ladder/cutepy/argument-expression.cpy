def main_demo():
#{
    #declare a, b

    def f(x, y):
    #{
        return (x - y);
    #}

    a = 20;
    b = f(a + 5, a - 7);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
