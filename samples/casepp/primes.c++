/* Prints the primes up to 30, and then how many there are. A number is tried by each divisor up to its root. */
program primes
{
    declare number, count;

    function isPrime(in n)
    {
        declare divisor;
        divisor := 2;
        whilecase
            when n < 2 : return 0
            when divisor * divisor <= n and n / divisor * divisor = n : return 0
            when divisor * divisor <= n : divisor := divisor + 1
            default : return 1
    }

    forcase number = 30
        when isPrime(in number) = 1 : { print number; count := count + 1 };
    print count
}
