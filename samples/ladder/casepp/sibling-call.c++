program demo
{
    declare a;

    function f(in x)
    {
        return x + 1
    }

    function g(in x)
    {
        return f(in x) + 20
    }

    a := g(in 5);
    print a
}
