program demo
{
    declare a, b;
    input a;
    input b;
    print b;
    print a
}
