def f(x):
#{
    return x + 1
#}

#def main
#int a
a = f(20) - f(6)
print(a)
