## Division rounds down, for constants and variables alike. The expected values are Python's. ##
def show(a, b):
#{
    print(a // b)                   ## given "0" fails: division by zero ##
    return a % b
#}

#def main
#int a, least
print(show(7, 2))                   ## prints: 3 | 1 ##
print(show(-7, 2))                  ## prints: -4 | 1 ##
print(show(7, -2))                  ## prints: -4 | -1 ##
print(show(-7, -2))                 ## prints: 3 | -1 ##
print(show(-6, 3))                  ## prints: -2 | 0 ##
print(-7 // 2)                      ## prints: -4 ##
print(-7 % 3)                       ## prints: 2 ##
print(7 % -3)                       ## prints: -2 ##
print(-(7 // 2))                    ## prints: -3 ##
print(0 - 7 // 2)                   ## prints: -3 ##

## A leading minus belongs to the first factor. ##
a = int(input())                    ## input: 7 ##
print(-a // 2)                      ## prints: -4 ##
print(-a % 4)                       ## prints: 1 ##
print(-a * 3 // 2 + 1)              ## prints: -10 ##
print(-a // 2 * 3)                  ## prints: -12 ##
print(-(a // 2) * 3)                ## prints: -9 ##
print(-(a * 3) // 2)                ## prints: -11 ##
print(+a // -2)                     ## prints: -4 ##

## Here Python, whose integers do not wrap, has no answer. ##
least = int(input())                ## input: -2147483648 ##
print(show(least, 6 - a))           ## prints: -2147483648 | 0 ##
a = int(input())
print(show(1, a))                   ## given "-5" prints: -1 | -4 ##
