program demo
{
    declare a;

    function f(in n)
    {
        declare y, z;
        y := n;
        z := 0;
        if 0 < n { z := f(in n - 1) };
        return y + z
    }

    a := f(in 4);
    print a
}
