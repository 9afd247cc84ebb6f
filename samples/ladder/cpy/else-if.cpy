#def main
#int a, b
a = 5
if a < 3:
    b = 1
elif a < 6:
    b = 2
elif a < 9:
    b = 3
else:
    b = 4
print(b)
