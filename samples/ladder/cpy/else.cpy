#def main
#int a, b, c
a = 4
b = 5
if a < b:
    c = 1
else:
    c = 2
print(c)
if b < a:
    c = 3
else:
    c = 6
print(c)
