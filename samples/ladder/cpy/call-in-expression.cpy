def f(x):
#{
    return x + 1
#}

#def main
#int a, b
a = 20
b = a * 2 - f(6)
print(b)
