program demo
{
    declare a;

    function f(in x)
    {
        function g(in y)
        {
            return x
        }

        function h(in z)
        {
            return g(in 2)
        }

        return h(in 1)
    }

    a := f(in 7);
    print a
}
