program demo
{
    declare a, a;
    a := 7;
    print a
}
