def f(x):
#{
    def g(y):
    #{
        return y + 1
    #}

    return g(x)
#}

#def main
#int a
a = f(7)
print(a)
