counter.c++
program () at counter.c++:5
> break add
> continue
add (n=2) at counter.c++:4
> continue
add (n=3) at counter.c++:4
> print sum
= 2
> up
program () at counter.c++:7
> print i
= 3
