#def main
#int a, b
a = 32767
b = a - 30000
print(a)
print(b)
