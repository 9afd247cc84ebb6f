def main_demo():
#{
    #declare a
    a = 1;
    while (a + a < 9):
        a = a + 1;
    print(a);
#}

if __name__ == "__main__":
    main_demo();
