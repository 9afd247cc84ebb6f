program demo
{
    declare a;

    function f(in x, in y)
    {
        return x
    }

    a := f(in 7);
    print a
}
