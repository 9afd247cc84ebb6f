#int a

def f(x):
#{
    #int a
    a = 12
    return a
#}

#def main
#int b
a = 7
b = f(1)
print(a)
print(b)
