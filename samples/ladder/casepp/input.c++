program demo
{
    declare a;
    input a;
    print a
}
