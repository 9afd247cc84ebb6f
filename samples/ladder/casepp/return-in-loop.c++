program demo
{
    declare a;

    function f(in x)
    {
        while x < 9
        {
            if 4 < x { return x };
            x := x + 1
        };
        return 0
    }

    a := f(in 1);
    print a
}
