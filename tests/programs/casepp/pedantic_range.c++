program range // flags: --pedantic
{
    declare i, last;
    input last;
    forcase i = 32767               // given "32767" fails: the value 32768 is outside the range -32767 to 32767
        when i = 1 : i := last
        when i < 0 : i := 1 / (last + 1) // given "-1" fails: division by zero
}
