recursion.flr -O2 --disable-pass inline --disable-pass inline-recursion
> continue
runtime error: index 5 is out of range for an array of length 4
> backtrace
in descend () at recursion.flr:4
in descend () at recursion.flr:7
in descend () at recursion.flr:7
in descend () at recursion.flr:7
in main () at recursion.flr:11
