program demo
{
    declare a, b;
    a := 5;
    b := -(a + 7);
    print b;
    b := 3 * (-a);
    print b
}
