program demo
{
    declare i;
    forcase i = 3
        when i < 9 : { print i }
}
