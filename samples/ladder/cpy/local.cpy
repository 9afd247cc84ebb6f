def f(x):
#{
    #int y
    y = 30
    return x + y
#}

#def main
#int a, b
a = 7
b = f(a)
print(a)
print(b)
