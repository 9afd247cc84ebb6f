def main_demo():
#{
    #declare a

    def f():
    #{
        return (7);
    #}

    a = f();
    print(a);
#}

if __name__ == "__main__":
    main_demo();
