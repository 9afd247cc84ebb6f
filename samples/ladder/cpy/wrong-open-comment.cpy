#def main
#int a
a = 7
## This comment is never closed.
print(a)
