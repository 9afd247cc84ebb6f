program cases
{
    declare x, y;
    switchcase when x = 1 : print 1 when x = 0 : print 2 when x < 1 : print 3 default : print 4;   // prints: 2
    switchcase default : print 5;                                                                  // prints: 5
    whilecase when x < 2 : x := x + 1 when x < 4 : x := x + 3 default : print x;                   // prints: 5
    // Each condition sees what the bodies before it did.
    x := 0;
    incase when x < 2 : x := x + 1 when x = 1 : { print 10; y := y + 1 } when y = 1 : y := 7;      // prints: 10
    print 10 * x + y;                                                                              // prints: 27
    incase;
    // The first pass is made although the condition holds already.
    untilcase when x = 2 : x := 3 when x = 3 : print x until x > 0;                                // prints: 3
    // The last word goes to the innermost statement that can take it.
    switchcase when x = 3 : incase when x < 5 : x := x + 1 when x = 5 : x := 9 default : print 0;
    print x;                                                                                       // prints: 9
    untilcase when x = 9 : untilcase when x < 11 : x := x + 1 until x = 11 until x > 0;
    if x = 11 if y = 0 print 0 else print x                                                        // prints: 11
}
