program demo
{
    declare a;
    a := 7;
    b := 8;
    print a
}
