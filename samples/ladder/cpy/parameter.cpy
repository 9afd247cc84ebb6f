def f(x):
#{
    return x
#}

#def main
#int a, b
a = 7
b = f(a)
print(b)
b = f(12)
print(b)
