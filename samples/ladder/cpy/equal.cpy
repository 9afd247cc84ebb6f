#def main
#int a, b, c
a = 4
b = 5
c = 6
if a == 5:
    print(a)
if b == 5:
    print(b)
if c == 5:
    print(c)
a = 9
print(a)
