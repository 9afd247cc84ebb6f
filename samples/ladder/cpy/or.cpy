#def main
#int a, b, c
a = 4
b = 5
c = 6
if a < b or c < b:
    print(a)
if c < b or a < b:
    print(b)
if c < b or b < a:
    print(c)
if a < b or b < c:
    print(a)
