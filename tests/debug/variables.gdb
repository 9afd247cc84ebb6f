shapes.flr
main () at shapes.flr:27
> next
char word[6] = "hello";
> tbreak 34
> continue
> print n
= 2.5
> next
> info locals
n = 3
largest = 0
word = "hello"
done = true
numbers = {5, 15, 25}
> print i
No symbol "i" in current context.
> tbreak Box::area
> continue
> print *this
= (Box) {<Shape> = {sides = 4}, size = {1.5, 1.5}, next = 0x0}
> finish
Value returned is ... = 2.25
> tbreak 20
> continue
> backtrace
#0  total (numbers=..., count=3, largest=5) at shapes.flr:20
#1  ... in main () at shapes.flr:40
> print numbers
= {5, 15, 25}
> print runs
= 7
> step
for (integer i = 0; i < count; i++) {
> print sum + i
= 5
> print weights
= {0, 2.5, 0}
> continue
> backtrace
in total (numbers=..., count=4, largest=25) at shapes.flr:18
in main () at shapes.flr:43
