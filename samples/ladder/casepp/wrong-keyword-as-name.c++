program demo
{
    declare a, while;
    a := 7;
    print a
}
