def f(x):
#{
    def h(y):
    #{
        return 1
    #}

    return h(x)
#}

def g(x):
#{
    def h(y):
    #{
        return 2
    #}

    return h(x)
#}

#def main
#int a
a = f(7)
print(a)
a = g(7)
print(a)
