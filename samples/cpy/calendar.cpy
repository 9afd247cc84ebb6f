## Prints the day of the week, with 0 for Monday, of the first of each month of 2024 and of 1900. ##
## Days before 2000 count as negative, and Python's % still gives an answer from 0 to 6. ##

def weekday(year, month):
#{
    #int days, m
    def leapsBefore(y):
    #{
        return (y - 1) // 4 - (y - 1) // 100 + (y - 1) // 400
    #}
    def length(m):
    #{
        if m == 2:
            return 28 + leapsBefore(year + 1) - leapsBefore(year)
        elif m == 4 or m == 6 or m == 9 or m == 11:
            return 30
        else:
            return 31
    #}
    ## A year of 365 days moves the weekday on by one, and 2000 began on a Saturday. ##
    days = year - 2000 + leapsBefore(year) - leapsBefore(2000)
    m = 1
    while m < month:
    #{
        days = days + length(m)
        m = m + 1
    #}
    return (days + 5) % 7
#}

#def main
#int month
month = 1
while not month > 12:
#{
    print(weekday(2024, month))
    print(weekday(1900, month))
    month = month + 1
#}
