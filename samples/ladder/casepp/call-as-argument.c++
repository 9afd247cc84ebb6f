program demo
{
    declare a;

    function f(in x)
    {
        return x + 1
    }

    a := f(in f(in 7));
    print a
}
