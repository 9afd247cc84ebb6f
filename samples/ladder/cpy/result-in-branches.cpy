def f(x):
#{
    if x < 5:
        return 1
    else:
        return 2
#}

#def main
#int a
a = f(4)
print(a)
a = f(6)
print(a)
