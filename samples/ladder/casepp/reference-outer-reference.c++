program demo
{
    declare a, b;

    function f(inout x)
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

        return h(in 1)
    }

    a := 7;
    b := f(inout a);
    print a
}
