program demo
{
    declare a;
    a := 40000;
    print a
}
