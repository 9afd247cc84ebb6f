program demo
{
    declare a, b;
    a := 0;
    b := 10;
    untilcase
        when a < 9 : { a := a + 1; print a }
        when b < 12 : { b := b + 1; print b }
        until 2 < a;
    print a
}
