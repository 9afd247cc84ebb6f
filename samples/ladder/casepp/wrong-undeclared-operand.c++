program demo
{
    declare a;
    a := b;
    print a
}
