globals.cpy
program () at globals.cpy:12
> break 7
> continue
add (n=5) at globals.cpy:7
> info locals
old = 7
> next
> print total
= 12
> backtrace
#1 ... program () at globals.cpy:13
> finish
> next
> print own
= 7
