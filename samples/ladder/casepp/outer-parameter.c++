program demo
{
    declare a;

    function f(in x)
    {
        function g(in y)
        {
            return x
        }

        return g(in 1)
    }

    a := f(in 7);
    print a
}
