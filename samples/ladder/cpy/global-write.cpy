#int a

def f(x):
#{
    global a
    a = x
    return 1
#}

#def main
#int b
a = 7
b = f(12)
print(a)
print(b)
