def main_demo():
#{
    #declare a
    a = 5000000000;
    print(a);
#}

if __name__ == "__main__":
    main_demo();
