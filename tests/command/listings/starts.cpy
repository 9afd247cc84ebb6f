def main_a():
#{
    #declare x
    def half():
    #{
        return (x // 2);
    #}
    x = half();
#}
def main_b():
#{
    print(1);
#}
if __name__ == "__main__":
    main_b();
    main_a();
