#int a

def f(x):
#{
    global a
    return a
#}

#def main
#int b
a = 7
b = f(1)
print(b)
