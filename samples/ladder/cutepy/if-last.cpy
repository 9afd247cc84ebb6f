def main_demo():
#{
    #declare a, b
    a = 4;
    b = 5;
    print(a);
    if (b < a):
        print(b);
#}

if __name__ == "__main__":
    main_demo();
