/* Prints the greatest common divisor of each pair of numbers read, by Euclid's method, until a pair has a 0. */
program divisors
{
    declare a, b;

    function common(in x, in y)
    {
        incase
            when x > y : x := x - y
            when y > x : y := y - x;
        return x
    }

    untilcase
        when 1 = 1 : { input a; input b }
        when a > 0 and b > 0 : print common(in a, in b)
    until a <= 0 or b <= 0
}
