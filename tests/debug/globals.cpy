#int total
def add(n):
#{
    #int old
    global total
    old = total
    total = total + n
    return old
#}
#def main
#int own
total = 7
own = add(5)
print(own)
