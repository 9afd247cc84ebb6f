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
        declare z;
        z := 7;
        y := f(inout z);
        return z
    }

    a := g(in 3);
    print a
}
