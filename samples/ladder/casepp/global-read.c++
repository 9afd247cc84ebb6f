program demo
{
    declare a, b;

    function f(in x)
    {
        return a
    }

    a := 7;
    b := f(in 1);
    print b
}
