program demo
{
    declare a;

    function f()
    {
        return 7
    }

    a := f();
    print a
}
