program demo
{
    declare a, b;

    function f(inout x)
    {
        x := 12;
        return 1
    }

    function g(in y)
    {
        declare z;
        z := f(inout y);
        return y
    }

    a := 7;
    b := g(in a);
    print a;
    print b
}
