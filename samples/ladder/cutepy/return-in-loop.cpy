def main_demo():
#{
    #declare a

    def f(x):
    #{
        while (x < 9):
        #{
            if (4 < x):
                return (x);
            x = x + 1;
        #}
        return (0);
    #}

    a = f(1);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
