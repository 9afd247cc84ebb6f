def f(x):
#{
    return x
#}

#def main
#int a
a = f(7, 8)
print(a)
