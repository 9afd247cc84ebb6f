program demo
{
    declare a, b;

    function f(in x, in y)
    {
        return x - y
    }

    a := 20;
    b := f(in a + 5, in a - 7);
    print b
}
