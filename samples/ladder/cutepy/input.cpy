def main_demo():
#{
    #declare a
    a = int(input());
    print(a);
#}

if __name__ == "__main__":
    main_demo();
