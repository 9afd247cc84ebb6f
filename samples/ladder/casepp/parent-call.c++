program demo
{
    declare a;

    function f(in n)
    {
        function g(in y)
        {
            return f(in y - 1) + n
        }

        if n < 1 { return 0 }
        else { return g(in n) }
    }

    a := f(in 4);
    print a
}
