def f(x):
#{
    def g(y):
    #{
        return x
    #}

    def h(z):
    #{
        return g(2)
    #}

    return h(1)
#}

#def main
#int a
a = f(7)
print(a)
