## flags: --pedantic ##
#def main
#int n
n = int(input())    ## given "-32768" fails: the value -32768 is outside the range -32767 to 32767 ##
print(n * n)        ## given "182" fails: the value 33124 is outside the range -32767 to 32767 ##
                    ## given "-181" prints: 32761 ##
