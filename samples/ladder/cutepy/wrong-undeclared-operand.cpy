def main_demo():
#{
    #declare a
    a = b;
    print(a);
#}

if __name__ == "__main__":
    main_demo();
