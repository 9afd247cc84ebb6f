def main_demo():
#{
    #declare a

    def f(x, y):
    #{
        return (x - y);
    #}

    a = f(20, f(7, 4));
    print(a);
#}

if __name__ == "__main__":
    main_demo();
