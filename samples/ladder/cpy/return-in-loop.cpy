def f(x):
#{
    while x < 9:
    #{
        if 4 < x:
            return x
        x = x + 1
    #}
    return 0
#}

#def main
#int a
a = f(1)
print(a)
