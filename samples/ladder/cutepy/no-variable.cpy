def main_demo():
#{
    print(7);
#}

if __name__ == "__main__":
    main_demo();
