nested.gr
program () at nested.gr:19
> break 12
> continue
> backtrace
#0  μέσα (τιμή=34) at nested.gr:12
#1  ... in έξω (βήμα=4) at nested.gr:16
#2  ... in program () at nested.gr:20
> print σύνολο + βήμα
= 104
> up
> print τοπική
= 34
> up
> info locals
σύνολο = 100
δική = 9
> continue
134
exited normally]
