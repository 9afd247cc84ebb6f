program demo
{
    declare a;
    a := 1;
    while a + a < 9 { a := a + 1 };
    print a
}
