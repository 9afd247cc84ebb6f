program demo
{
    declare a;

    function f(in x)
    {
        function g(in y)
        {
            return y + 1
        }

        return g(in x)
    }

    a := f(in 7);
    print a
}
