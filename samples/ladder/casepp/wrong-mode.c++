program demo
{
    declare a, b;

    function f(inout x)
    {
        return x
    }

    a := 7;
    b := f(in a);
    print b
}
