program demo
{
    declare a, i, k;
    a := 0;
    i := 1;
    while i < 4
    {
        k := 0;
        while k < i
        {
            a := a + 1;
            k := k + 1
        };
        i := i + 1
    };
    print a
}
