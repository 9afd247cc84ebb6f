#def main
#int a, b
a = 4
b = 5
print(a)
if b < a:
    print(b)
