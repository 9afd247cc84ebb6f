program demo
{
    declare a, b;
    a := 4;
    b := 0;
    if a < 5 and a < 6 { b := 1 };
    if a < 5 and a < 3 { b := 2 };
    if a < 3 and a < 5 { b := 3 };
    if a < 3 and a < 2 { b := 4 };
    print b
}
