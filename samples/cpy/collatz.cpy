## Reads a limit, and finds the number up to it that takes the most steps to reach 1, ##
## where a step halves an even number and turns an odd n into 3n + 1. Python runs it too. ##
#int highest

def steps(n):
#{
    #int count
    global highest
    count = 0
    while n != 1:
    #{
        if n % 2 == 0:
            n = n // 2
        else:
            n = 3 * n + 1
        if n > highest:
            highest = n
        count = count + 1
    #}
    return count
#}

#def main
#int limit, n, best
limit = int(input())
highest = 1
best = 1
n = 2
while n <= limit:
#{
    if steps(n) > steps(best):
        best = n
    n = n + 1
#}
print(best)
print(steps(best))
print(highest)
