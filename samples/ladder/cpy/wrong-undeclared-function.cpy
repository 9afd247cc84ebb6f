#def main
#int a
a = f(7)
print(a)
