def main_demo():
#{
    #declare a

    def fact(n):
    #{
        if (n < 2):
            return (1);
        else:
            return (n * fact(n - 1));
    #}

    a = fact(5);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
