#$ Division rounds down, for constants and variables alike. The expected values are Python's. #$
def main_divide():
#{
    #declare a, b
    print(-7 // 2);                 #$ prints: -4 #$
    print(7 // -2);                 #$ prints: -4 #$
    print(-7 // -2);                #$ prints: 3 #$
    print(-(7 // 2));               #$ prints: -3 #$
    a = int(input());               #$ input: 7 #$
    print(-a // 2);                 #$ prints: -4 #$
    print(-a - -7 // 3 * 3);        #$ prints: 2 #$
    b = int(input());
    print(a // b);                  #$ given "0" fails: division by zero #$
                                    #$ given "-3" prints: -3 #$
#}

if __name__ == "__main__":
    main_divide();
