def main_first():
#{
    #declare a
    a = 7;
    print(a);
#}

def main_second():
#{
    #declare a
    a = 12;
    print(a);
#}

if __name__ == "__main__":
    main_second();
    main_first();
    main_second();
