program count
{
    declare i, sum;
    function add(in n) { return sum + n }
    forcase i = 3
        when i > 1 :
            sum := add(in i);
    print sum
}
