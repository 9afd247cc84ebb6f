#$ flags: --division=truncate #$
def main_divide():
#{
    #declare a
    print(-7 // 2);                 #$ prints: -3 #$
    a = int(input());               #$ input: -7 #$
    print(a // 2);                  #$ prints: -3 #$
    print(20 // a);                 #$ prints: -2 #$
#}

if __name__ == "__main__":
    main_divide();
