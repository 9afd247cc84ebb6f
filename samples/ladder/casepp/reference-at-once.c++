program demo
{
    declare a, b;

    function f(inout x)
    {
        x := 12;
        return a
    }

    a := 7;
    b := f(inout a);
    print b
}
