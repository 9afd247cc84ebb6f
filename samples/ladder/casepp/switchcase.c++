program demo
{
    declare a, b;
    a := 5;
    switchcase
        when a < 3 : { b := 1 }
        when a < 6 : { b := 2 }
        when a < 9 : { b := 3 }
        default : { b := 4 };
    print b
}
