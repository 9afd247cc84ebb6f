# then: gvn
# The recursion passes the base on as it is, so each base that it is called with gets a copy.
function @digitSum(i32 n, i32 base) -> i32 ssa {
b0:
    branch i32 n == 0, none, some
none:
    return 0
some:
    rest = div i32 n, base
    digit = rem i32 n, base
    others = call i32 @digitSum(rest, base)
    sum = add i32 others, digit
    return sum
}

exported function @f(i32 n) -> i32 ssa {
    a = call i32 @digitSum(n, 10)
    b = call i32 @digitSum(a, 2)
    c = call i32 @digitSum(b, n)
    return c
}
