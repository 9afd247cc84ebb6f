def main_demo():
#{
    #declare a
    a = 7;
    while (a < 9):
    #{
        a = 9;
        print(a);
#}

if __name__ == "__main__":
    main_demo();
