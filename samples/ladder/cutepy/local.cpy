def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        #declare y
        y = 30;
        return (x + y);
    #}

    a = 7;
    b = f(a);
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
