def f(x):
#{
    def g(y):
    #{
        def h(z):
        #{
            return x - y
        #}

        return h(1)
    #}

    return g(4)
#}

#def main
#int a
a = f(20)
print(a)
