def main_demo():
#{
    #declare a
    a = f(7);
    print(a);
#}

if __name__ == "__main__":
    main_demo();
