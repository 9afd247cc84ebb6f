sides.min
program () at sides.min:5
> break 9
> continue
program () at sides.min:9
> print n
= 2
> continue
program () at sides.min:9
> print n
= 0
