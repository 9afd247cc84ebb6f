def main_demo():
#{
    #declare a, b

    def f(x):
    #{
        #declare a
        a = 12;
        return (a);
    #}

    a = 7;
    b = f(1);
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
