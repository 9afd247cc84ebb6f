program demo
{
    declare a, b;

    function f(inout x)
    {
        x := 12;
        return 1
    }

    function g(inout y)
    {
        return f(inout y)
    }

    a := 7;
    b := g(inout a);
    print a
}
