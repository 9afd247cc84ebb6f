def main_count():
#{
    #declare total
    def add(n):
    #{
        total = total + n;
        return (total);
    #}
    total = 40;
    print(add(2));
#}
if __name__ == "__main__":
    main_count();
