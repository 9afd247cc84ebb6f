def main_demo():
#{
    #declare a, b
    a = int(input());
    b = int(input());
    print(b);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
