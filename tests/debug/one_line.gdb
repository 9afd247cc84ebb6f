one_line.flr
> tbreak half
> break 2
> break last
> break many
> break first
> break roomy
> continue
half (x=2.5) at one_line.flr:1
> continue
mix (n=3, x=1.5, c=107 'k', y=0.25) at one_line.flr:2
> continue
last (a=..., n=2, seen=8) at one_line.flr:3
> print a
= {0, 6}
> continue
many (a=1, b=2, c=3, d=4, e=5, f=6, g=7, h=8, i=9, x=0.5) at one_line.flr:4
> continue
first (x=4.5, n=2) at one_line.flr:5
> continue
roomy (x=7.5, n=3) at one_line.flr:8
> tbreak 19
> continue
> step
half (x=6.5) at one_line.flr:1
