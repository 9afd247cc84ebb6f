program passes // flags: --repeat-until=false
{
    // That option is about another statement. A pass in which no arm runs is followed by another all the same.
    declare calls;
    function next() { calls := calls + 1; return calls }
    untilcase when calls = 2 : print calls until next() = 4;        // prints: 2
    print calls */* This opens a comment, and closes none. */ -2    // prints: -8
}
