program demo
{
    declare a;

    function f(in x)
    {
        return x + 1
    }

    function g(in x)
    {
        declare p, q, z;
        p := x + 1 + 2 + 3 + 4 + 5 + 6;
        z := p + 1 + 2 + 3 + 4 + 5 + 6;
        q := f(in 1);
        return x + p + q + z
    }

    a := g(in 100);
    print a
}
