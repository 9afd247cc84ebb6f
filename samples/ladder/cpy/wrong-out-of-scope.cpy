def f(x):
#{
    return x
#}

#def main
#int a
a = x
print(a)
