#$ Integers are 64 bits, as in C-imple. #$ #$ skip: rv32 #$
def main_wide():
#{
    #declare a23456789012345678901234567890, n
    a23456789012345678901234567890 = 4294967295;
    n = a23456789012345678901234567890 + 1;
    print(n);
    print(-n // 3);
    print(n * n + 5);
#}

if __name__ == "__main__":
    main_wide();
