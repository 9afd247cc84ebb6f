program demo
{
    declare a;

    function f(in x)
    {
        return x + 1
    }

    a := f(in 20) - f(in 6);
    print a
}
