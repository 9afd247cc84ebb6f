program demo
{
    declare a;
    a := f(in 7);
    print a
}
