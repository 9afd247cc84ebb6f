def f(x, y):
#{
    return x - y
#}

#def main
#int a, b
a = 20
b = f(a, 4)
print(b)
