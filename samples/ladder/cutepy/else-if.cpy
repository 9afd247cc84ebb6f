def main_demo():
#{
    #declare a, b
    a = 5;
    if (a < 3):
        b = 1;
    else:
    #{
        if (a < 6):
            b = 2;
        else:
        #{
            if (a < 9):
                b = 3;
            else:
                b = 4;
        #}
    #}
    print(b);
#}

if __name__ == "__main__":
    main_demo();
