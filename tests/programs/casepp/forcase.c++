program counting
{
    declare i, j, sum;
    function skip() { i := i + 2; return 0 }
    function through(inout k) { forcase k = 2 when k > 0 : print j; return k }
    function own(in k) { forcase k = 4 when k = 3 : return 10 * k; return 0 }

    forcase i = 4 when i > 1 : sum := sum + i when i = 4 : print sum;       // prints: 9
    print i;                                                                // prints: 5
    forcase i = 0 when 1 = 1 : print 99;
    print i;                                                                // prints: 1
    forcase i = 3;
    print i;                                                                // prints: 4
    forcase i = 7 when 1 = 1 : print i when skip() = 1 : print 99;          // prints: 1 | 4 | 7
    print i;                                                                // prints: 10
    print through(inout j);                                                 // prints: 1 | 2 | 3
    print own(in 8);                                                        // prints: 30
    forcase i = 2 when i > 0 : { forcase j = 2 when i <> j : print 10 * i + j }     // prints: 12 | 21
}
