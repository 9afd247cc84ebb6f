main_variables.stl
program () at main_variables.stl:4
> next
> info locals
own = 5
shared = 0
> break add
> continue
add (n=5) at main_variables.stl:3
> print shared
= 7
> finish
> next
> print own
= 12
