main_variables.ci
program () at main_variables.ci:5
> break add
> continue
add (n=5) at main_variables.ci:4
> backtrace
#1  ... in program () at main_variables.ci:7
> frame 2
No frame at level 2.
> up
> info locals
own = 5
shared = 7
> watch own
> continue
Old value = 5
New value = 12
