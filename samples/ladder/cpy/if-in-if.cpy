#def main
#int a, b
a = 4
b = 0
if a < 5:
#{
    if a < 3:
        b = 1
#}
else:
    b = 2
print(b)
