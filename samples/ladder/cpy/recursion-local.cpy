def f(n):
#{
    #int y, z
    y = n
    z = 0
    if 0 < n:
        z = f(n - 1)
    return y + z
#}

#def main
#int a
a = f(4)
print(a)
