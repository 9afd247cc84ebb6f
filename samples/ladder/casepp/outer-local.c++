program demo
{
    declare a;

    function f(in x)
    {
        declare z, w;

        function g(in y)
        {
            z := y;
            return 1
        }

        z := 7;
        w := g(in 12);
        return z
    }

    a := f(in 3);
    print a
}
