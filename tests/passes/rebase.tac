exported function @f(ptr start, ptr end) ssa {
b0:
    jump loop
loop:
    p = phi ptr b0: start, loop: next
    x = load i32 [p]
    next = add ptr p, 4
    store i32 [p + 8], x
    branch ptr next < end, loop, done
done:
    return
}
