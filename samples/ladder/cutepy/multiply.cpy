def main_demo():
#{
    #declare a, b, c
    a = 20;
    b = 7;
    c = a * b;
    print(c);
#}

if __name__ == "__main__":
    main_demo();
