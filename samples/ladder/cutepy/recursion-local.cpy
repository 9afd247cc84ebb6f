def main_demo():
#{
    #declare a

    def f(n):
    #{
        #declare y, z
        y = n;
        z = 0;
        if (0 < n):
            z = f(n - 1);
        return (y + z);
    #}

    a = f(4);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
