def f(x):
#{
    return x + 1
#}

def g(x):
#{
    return f(x) + 20
#}

#def main
#int a
a = g(5)
print(a)
