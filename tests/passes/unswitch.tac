# then: gvn simplify-cfg
external @use(i32)
exported function @f(i32 n, i32 loud) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    branch i32 loud != 0, speak, latch
speak:
    call @use(i)
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
