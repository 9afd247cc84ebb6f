program demo
{
    declare a, b, c;
    a := 20;
    b := 7;
    c := a - b;
    print c;
    c := 3 - b;
    print c
}
