def f(x):
#{
    #int z, w

    def g(y):
    #{
        z = y
        return 1
    #}

    z = 7
    w = g(12)
    return z
#}

#def main
#int a
a = f(3)
print(a)
