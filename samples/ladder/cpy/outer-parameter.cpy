def f(x):
#{
    def g(y):
    #{
        return x
    #}

    return g(1)
#}

#def main
#int a
a = f(7)
print(a)
