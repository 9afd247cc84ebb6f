def main_demo():
#{
    #declare a
    #declare b, c
    a = 1;
    b = 2;
    c = 3;
    print(a);
    print(b);
    print(c);
#}

if __name__ == "__main__":
    main_demo();
