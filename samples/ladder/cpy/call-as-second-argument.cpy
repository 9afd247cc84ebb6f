def f(x, y):
#{
    return x - y
#}

#def main
#int a
a = f(20, f(7, 4))
print(a)
