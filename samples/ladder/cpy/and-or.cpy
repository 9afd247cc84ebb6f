#def main
#int a, b, c
a = 4
b = 5
c = 6
if a < b or b < a and c < a:
    print(a)
if b < a and c < a or a < b:
    print(b)
if b < a or a < b and c < a:
    print(c)
