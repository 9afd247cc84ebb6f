program demo
{
    declare a, b;
    a := 4;
    b := 5;
    if a + 3 < b + 1 { print a };
    if a + 1 < b + 3 { print b }
}
