def main_demo():
#{
    #declare a, b
    a = 7;
    b = a;
    a = 3;
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
