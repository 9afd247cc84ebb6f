program demo
{
    declare a;

    function f(in x)
    {
        declare v, w;

        function g(inout y)
        {
            y := 12;
            return 1
        }

        function h(in z)
        {
            return g(inout v)
        }

        v := x;
        w := h(in 1);
        return v
    }

    a := f(in 7);
    print a
}
