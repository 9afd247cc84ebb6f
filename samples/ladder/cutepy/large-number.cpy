def main_demo():
#{
    #declare a, b
    a = 32767;
    b = a - 30000;
    print(a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
