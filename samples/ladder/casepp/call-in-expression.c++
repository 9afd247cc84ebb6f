program demo
{
    declare a, b;

    function f(in x)
    {
        return x + 1
    }

    a := 20;
    b := a * 2 - f(in 6);
    print b
}
