def f(x):
#{
    return x + 1
#}

#def main
#int a
a = f(f(7))
print(a)
