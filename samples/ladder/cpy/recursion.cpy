def fact(n):
#{
    if n < 2:
        return 1
    else:
        return n * fact(n - 1)
#}

#def main
#int a
a = fact(5)
print(a)
