program demo
{
    declare a, b;

    function f(inout x)
    {
        x := 12;
        return 1
    }

    a := 7;
    b := f(inout a);
    print a;
    print b
}
