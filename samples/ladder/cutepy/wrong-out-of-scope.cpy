def main_demo():
#{
    #declare a

    def f(x):
    #{
        return (x);
    #}

    a = x;
    print(a);
#}

if __name__ == "__main__":
    main_demo();
