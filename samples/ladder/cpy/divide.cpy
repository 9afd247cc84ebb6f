#def main
#int a, b, c
a = 27
b = 4
c = a // b
print(c)
c = 3 // b
print(c)
