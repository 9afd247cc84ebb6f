program demo
{
    declare a, b, c;
    a := 20;
    b := 7;
    c := a + b * 3;
    print c;
    c := a / 2 * 5 - b * 3;
    print c
}
