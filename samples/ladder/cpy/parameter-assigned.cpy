def f(x):
#{
    x = 9
    return x
#}

#def main
#int a, b
a = 7
b = f(a)
print(a)
print(b)
