def f(n):
#{
    def g(y):
    #{
        return f(y - 1) + n
    #}

    if n < 1:
        return 0
    else:
        return g(n)
#}

#def main
#int a
a = f(4)
print(a)
