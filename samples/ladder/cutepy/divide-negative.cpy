def main_demo():
#{
    #declare a, b
    a = -7;
    b = a // 2;
    print(b);
#}

if __name__ == "__main__":
    main_demo();
