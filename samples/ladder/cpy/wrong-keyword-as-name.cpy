#def main
#int a, while
a = 7
print(a)
