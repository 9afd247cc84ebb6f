def f(x, y):
#{
    return x - y
#}

#def main
#int a, b
a = 20
b = f(a + 5, a - 7)
print(b)
