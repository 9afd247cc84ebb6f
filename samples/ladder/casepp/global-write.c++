program demo
{
    declare a, b;

    function f(in x)
    {
        a := x;
        return 1
    }

    a := 7;
    b := f(in 12);
    print a;
    print b
}
