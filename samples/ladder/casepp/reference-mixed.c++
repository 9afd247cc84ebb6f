program demo
{
    declare a, b, c;

    function f(inout x, in y, inout z)
    {
        x := x + y;
        z := z - y;
        return y
    }

    a := 10;
    b := 20;
    c := f(inout a, in 3, inout b);
    print a;
    print b;
    print c
}
