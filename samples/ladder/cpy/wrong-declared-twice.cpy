#def main
#int a, a
a = 7
print(a)
