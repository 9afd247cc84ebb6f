program demo
{
    declare a;
    a := 0;
    whilecase
        when a < 3 : { a := a + 1; print a }
        when a < 20 : { a := a + 10; print a }
        default : { a := a + 100 };
    print a
}
