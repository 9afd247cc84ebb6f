#def main
#int a, b
a = -7
b = a // 2
print(b)
