program demo
{
    declare a;
    a := 7;
    print 25;
    print a
}
