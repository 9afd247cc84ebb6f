def f(x):
#{
    return 7
#}

#def main
#int a
a = f(1)
print(a)
