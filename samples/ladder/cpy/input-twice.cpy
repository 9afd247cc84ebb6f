#def main
#int a, b
a = int(input())
b = int(input())
print(b)
print(a)
