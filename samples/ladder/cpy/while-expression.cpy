#def main
#int a
a = 1
while a + a < 9:
    a = a + 1
print(a)
