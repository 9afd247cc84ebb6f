program demo
{
    declare a, b;
    a := 5;
    b := -a + 7;
    print b;
    b := -a - 7;
    print b
}
