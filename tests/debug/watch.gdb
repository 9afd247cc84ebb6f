watch.flr
> next
> watch sum
> watch calls
> continue
Old value = 0
New value = 1
bump (n=1) at watch.flr:6
> continue
Old value = 1
New value = 11
> delete
> tbreak 14
> continue
> watch cell.value
> continue
Old value = 0
New value = 4
main () at watch.flr:15
