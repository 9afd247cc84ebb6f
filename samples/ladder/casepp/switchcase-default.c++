program demo
{
    declare a, b;
    a := 7;
    b := 0;
    switchcase
        when a < 3 : { b := 1 }
        when a < 6 : { b := 2 }
        default : { b := 4 };
    print b
}
