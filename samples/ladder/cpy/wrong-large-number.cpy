#def main
#int a
a = 40000
print(a)
