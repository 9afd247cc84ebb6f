def main_demo():
#{
    #declare a
    #$ Sets a to 7. #$
    a = 7;
    #$ This is not run: a = 8 #$
    print(a);
#}

if __name__ == "__main__":
    main_demo();
