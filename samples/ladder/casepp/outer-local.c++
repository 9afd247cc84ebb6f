program demo
{
    declare a;

    function f(in x)
    {
        declare z;

        function g(in y)
        {
            z := y;
            return 1
        }

        z := 7;
        x := g(in 12);
        return z
    }

    a := f(in 3);
    print a
}
