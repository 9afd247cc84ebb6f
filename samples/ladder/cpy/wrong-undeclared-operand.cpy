#def main
#int a
a = b
print(a)
