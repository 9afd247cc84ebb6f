def main_demo():
#{
    #declare a, n
    a = 0;
    n = 1;
    while (n < 5):
    #{
        a = a + n;
        n = n + 1;
    #}
    while (n < 3):
        n = 9;
    print(a);
    print(n);
#}

if __name__ == "__main__":
    main_demo();
