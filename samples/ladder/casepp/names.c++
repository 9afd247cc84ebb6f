program demo
{
    declare total, Total, total2, iffy;
    total := 1;
    Total := 2;
    total2 := 3;
    iffy := 4;
    print total;
    print Total;
    print total2;
    print iffy
}
