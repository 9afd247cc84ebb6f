#int g
def f(a, b):
#{
    global g
    return -a // b % g
#}
#def main
#int x
x = int(input())
if x == 1:
    g = -x * 2
elif x != 2:
    print(f(x, 3))
else:
    f(1, 1)
