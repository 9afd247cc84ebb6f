program demo
{
    declare a;

    function f(inout x)
    {
        x := 12;
        return 1
    }

    function g(in y)
    {
        declare z, w;
        z := 7;
        w := f(inout z);
        return z
    }

    a := g(in 3);
    print a
}
