## flags: --division=truncate ##
#def main
#int a
print(-7 // 2)                      ## prints: -3 ##
print(-7 % 3)                       ## prints: -1 ##
print(7 % -3)                       ## prints: 1 ##
a = int(input())                    ## input: -7 ##
print(a // 2)                       ## prints: -3 ##
print(a % 4)                        ## prints: -3 ##
print(-a // -2)                     ## prints: -3 ##
print(20 // a)                      ## prints: -2 ##
print(20 % a)                       ## prints: 6 ##
