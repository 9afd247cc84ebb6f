program demo
{
    declare a;

    function f(in x)
    {
        return x
    }

    a := x;
    print a
}
