#def main
#int a, b
a = 5
b = +a
print(b)
