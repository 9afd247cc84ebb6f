#def main
#int a, b, c
a = 20
b = 7
c = a + b
print(c)
a = a + 1
print(a)
