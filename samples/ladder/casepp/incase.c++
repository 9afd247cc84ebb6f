program demo
{
    declare a, b;
    a := 0;
    b := 10;
    incase
        when a < 3 : { a := a + 1; print a }
        when b < 12 : { b := b + 1; print b };
    print a
}
