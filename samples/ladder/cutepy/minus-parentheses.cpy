def main_demo():
#{
    #declare a, b
    a = 5;
    b = -(a + 7);
    print(b);
    b = 3 * (-a);
    print(b);
#}

if __name__ == "__main__":
    main_demo();
