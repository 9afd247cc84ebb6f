#$ Reads a base, an exponent and a modulus, and prints the power modulo that, found by repeated squaring. #$
#$ Python runs it too. #$
def main_power():
#{
    #declare base, exponent, modulus

    def power(n):
    #{
        #declare half
        def reduced(x):
        #{
            return (x - x // modulus * modulus);
        #}
        if (n == 0):
            return (reduced(1));
        half = power(n // 2);
        if (n // 2 * 2 == n):
            return (reduced(half * half));
        return (reduced(reduced(half * half) * base));
    #}

    base = int(input());
    exponent = int(input());
    modulus = int(input());
    print(power(exponent));
#}

if __name__ == "__main__":
    main_power();
    main_power();
