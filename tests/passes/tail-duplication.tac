# then: simplify-cfg
external @odd()
external @even()
exported function @f(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    bit = and i32 i, 1
    branch i32 bit == 0, left, right
left:
    call @even()
    jump latch
right:
    call @odd()
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
