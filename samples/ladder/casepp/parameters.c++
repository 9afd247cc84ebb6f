program demo
{
    declare a, b;

    function f(in x, in y)
    {
        return x - y
    }

    a := 20;
    b := f(in a, in 4);
    print b
}
