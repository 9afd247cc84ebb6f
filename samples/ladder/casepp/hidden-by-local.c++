program demo
{
    declare a, b;

    function f(in x)
    {
        declare a;
        a := 12;
        return a
    }

    a := 7;
    b := f(in 1);
    print a;
    print b
}
