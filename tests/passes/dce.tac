# `sum` only feeds itself. The call and the check stay though their values are not used.
external @read() -> i32
exported function @f(i32 n, ptr p) ssa {
b0:
    unused = call i32 @read()
    checkDivisor n
    value = load i32 [p]
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    sum = phi i32 b0: 0, loop: more
    more = add i32 sum, value
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
