program demo
{
    declare a;
    /* Sets a to 7. */
    a := 7;
    // This is not run: a := 8
    print a
}
