def main_demo():
#{
    #declare a
    a 7;
    print(a);
#}

if __name__ == "__main__":
    main_demo();
