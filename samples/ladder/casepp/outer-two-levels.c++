program demo
{
    declare a;

    function f(in x)
    {
        function g(in y)
        {
            function h(in z)
            {
                return x - y
            }

            return h(in 1)
        }

        return g(in 4)
    }

    a := f(in 20);
    print a
}
