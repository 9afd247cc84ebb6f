program demo
{
    declare a, b;

    function f(in x)
    {
        declare y;
        y := 30;
        return x + y
    }

    a := 7;
    b := f(in a);
    print a;
    print b
}
