lists.latb
> break 3
> continue
grow (list=..., by=5) at lists.latb:3
> print *list
= {4, 5}
> continue
> print *list
= {4, 5, 6}
> up
> print *numbers
= {4, 5}
