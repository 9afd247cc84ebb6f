def main_demo():
#{
    #declare a

    def f(x):
    #{
        if (x < 5):
            return (1);
        else:
            return (2);
    #}

    a = f(4);
    print(a);
    a = f(6);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
