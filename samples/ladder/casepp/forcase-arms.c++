program demo
{
    declare a, i;
    a := 0;
    forcase i = 4
        when i < 2 : { a := a + 100 }
        when i < 4 : { a := a + 1 };
    print a
}
