#$ A `#declare` may have no names, and may end with `;`. A main function may have the last block's name. #$
def main():
#{
    #declare
    #declare;
    #declare a, b;
    #declare
    def assigns():
    #{
        #declare
        a = a + 5;
        return (a);
    #}
    def calls():
    #{
        #declare
        assigns();
        return (a);
    #}
    print(calls() + b);     #$ prints: 5 | 5 #$
    b = 100;
#}

if __name__ == "__main__":
    main();
    main();
