#def main
#int a, b
a = 4
b = 5
if not a < b:
    print(a)
if not b < a:
    print(b)
if not a < 4:
    print(a)
