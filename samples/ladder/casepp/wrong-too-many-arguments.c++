program demo
{
    declare a;

    function f(in x)
    {
        return x
    }

    a := f(in 7, in 8);
    print a
}
