#def main
#int a, b, c
a = 20
b = 7
c = (a + b) * 3
print(c)
c = a - (b - 3)
print(c)
