program demo
{
    declare a;

    function f(in x, in w)
    {
        function g(inout y)
        {
            y := 12;
            return 1
        }

        function h(in z)
        {
            return g(inout x)
        }

        w := h(in 1);
        return x
    }

    a := f(in 7, in 0);
    print a
}
