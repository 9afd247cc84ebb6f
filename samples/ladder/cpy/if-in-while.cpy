#def main
#int a, n
a = 0
n = 1
while n < 5:
#{
    n = n + 1
    if n < 4:
        a = a + 1
    else:
        a = a + 10
#}
print(a)
