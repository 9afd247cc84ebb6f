program demo
{
    declare a, b;

    function f(in x)
    {
        return x
    }

    a := 7;
    b := f(in a);
    print b;
    b := f(in 12);
    print b
}
