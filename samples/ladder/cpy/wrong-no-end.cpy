#def main
#int a
a = 7
while a < 9:
#{
    a = 9
    print(a)
