def f(x):
#{
    def g(y):
    #{
        return x
    #}

    def h(z):
    #{
        def k(w):
        #{
            return g(3)
        #}

        return k(2)
    #}

    return h(1)
#}

#def main
#int a
a = f(7)
print(a)
