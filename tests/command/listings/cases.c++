program p
{
    declare i, x;
    forcase i = 2 when x < 1 : x := 1;
    untilcase when x < 3 : x := x + 1 until x = 3;
    whilecase when x > 0 : x := 0 default : print x;
    switchcase when x = 0 : print 1 default : print 2;
    incase when x < 1 : x := 1
}
