program demo
{
    declare a, b;
    a := 20;
    b := 7;
    print a + b
}
