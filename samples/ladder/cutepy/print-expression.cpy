def main_demo():
#{
    #declare a, b
    a = 20;
    b = 7;
    print(a + b);
#}

if __name__ == "__main__":
    main_demo();
