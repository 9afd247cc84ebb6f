program demo
{
    declare a;

    function f(in x, in y)
    {
        return x - y
    }

    a := f(in 20, in f(in 7, in 4));
    print a
}
