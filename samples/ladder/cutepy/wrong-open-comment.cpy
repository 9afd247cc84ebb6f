def main_demo():
#{
    #declare a
    a = 7;
    #$ This comment is never closed.
    print(a);
#}

if __name__ == "__main__":
    main_demo();
