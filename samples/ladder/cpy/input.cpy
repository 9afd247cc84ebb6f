#def main
#int a
a = int(input())
print(a)
