program demo
{
    declare a;

    function f(in x)
    {
        if x < 5 { return 1 }
        else { return 2 }
    }

    a := f(in 4);
    print a;
    a := f(in 6);
    print a
}
