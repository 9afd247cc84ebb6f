program demo
{
    declare a, b;
    a := 7;
    b := a;
    a := 3;
    print a;
    print b
}
