program demo
{
    declare a, b;
    a := 4;
    if a < 3
        b := 1
    else
        b := 2;
    while a < 7
        a := a + 1;
    print a;
    print b
}
