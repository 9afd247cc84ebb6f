program demo
{
    declare a, b;
    a := 5;
    b := a * -2;
    print b
}
