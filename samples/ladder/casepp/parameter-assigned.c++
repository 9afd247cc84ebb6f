program demo
{
    declare a, b;

    function f(in x)
    {
        x := 9;
        return x
    }

    a := 7;
    b := f(in a);
    print a;
    print b
}
