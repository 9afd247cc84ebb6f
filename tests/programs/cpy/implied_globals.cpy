## A `global` line with no `#int` declares the global, even from a nested function whose parent hides it. ##
def outer(count):
#{
    def bump():
    #{
        global count, last
        count = count + 1
        last = count
        return count
    #}
    bump()
    bump()
    return count
#}

def peek():
#{
    global count
    return count
#}

#def main
#int own, last
print(outer(40))    ## prints: 40 ##
print(peek())       ## prints: 2 ##
count = 10
own = outer(0)
print(last)         ## prints: 12 ##
