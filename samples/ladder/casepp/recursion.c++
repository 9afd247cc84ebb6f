program demo
{
    declare a;

    function fact(in n)
    {
        if n < 2 { return 1 }
        else { return n * fact(in n - 1) }
    }

    a := fact(in 5);
    print a
}
