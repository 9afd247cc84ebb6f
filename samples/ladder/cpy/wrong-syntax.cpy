#def main
#int a
a 7
print(a)
