program demo
{
    declare a, b;

    function f(inout x)
    {
        function g(in y)
        {
            x := x + y;
            return 1
        }

        return g(in 5)
    }

    a := 7;
    b := f(inout a);
    print a
}
