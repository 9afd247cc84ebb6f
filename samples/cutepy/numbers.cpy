#$ Two main functions, which share nothing: the perfect numbers below 500, and the palindromes among the squares. #$
def main_perfect():
#{
    #declare n
    def divisor_sum():
    #{
        #declare d, total
        total = 0;
        d = 1;
        while (d < n):
        #{
            if (n // d * d == n):
                total = total + d;
            d = d + 1;
        #}
        return (total);
    #}
    n = 2;
    while (n < 500):
    #{
        if (divisor_sum() == n):
            print(n);
        n = n + 1;
    #}
#}

def main_palindromes():
#{
    #declare n
    def mirrored(rest, done):
    #{
        if (rest == 0):
            return (done);
        else:
            return (mirrored(rest // 10, done * 10 + rest - rest // 10 * 10));
    #}
    n = 1;
    while (n <= 120):
    #{
        if (n > 3 and mirrored(n * n, 0) == n * n):
            print(n * n);
        n = n + 1;
    #}
#}

if __name__ == "__main__":
    main_perfect();
    main_palindromes();
