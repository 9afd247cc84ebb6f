program demo
{
    declare a;
    a 7;
    print a
}
