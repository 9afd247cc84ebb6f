program demo
{
    declare a, b;
    a := 5;
    b := +a;
    print b
}
