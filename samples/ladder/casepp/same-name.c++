program demo
{
    declare a;

    function f(in x)
    {
        function h(in y)
        {
            return 1
        }

        return h(in x)
    }

    function g(in x)
    {
        function h(in y)
        {
            return 2
        }

        return h(in x)
    }

    a := f(in 7);
    print a;
    a := g(in 7);
    print a
}
