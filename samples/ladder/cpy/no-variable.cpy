#def main
print(7)
