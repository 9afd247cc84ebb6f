program demo
{
    declare a, b, c;
    a := 4;
    b := 5;
    c := 6;
    if [a < b or b < a] and c < a { print a };
    if a < b and [c < a or b < c] { print b }
}
