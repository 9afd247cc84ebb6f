main_functions.cpy
program () at main_functions.cpy:13
> break 7
> continue
add (n=2) at main_functions.cpy:7
> print total
= 42
> backtrace
#1 ... main_count () at main_functions.cpy:10
#2 ... program () at main_functions.cpy:13
