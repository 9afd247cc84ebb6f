# then: flow values dead-code
exported function @f(ptr start, ptr end) ssa {
b0:
    jump loop
loop:
    p = phi ptr b0: start, loop: next
    store i32 [p], 7
    next = add ptr p, 4
    branch ptr next < end, loop, done
done:
    return
}
