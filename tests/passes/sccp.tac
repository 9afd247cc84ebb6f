# then: dce simplify-cfg
# x is 1 on entry, so the branch that would change it is never taken, so it is 1 on every pass.
exported function @steady(i32 n) -> i32 ssa {
b0:
    jump loop
loop:
    x = phi i32 b0: 1, latch: y
    i = phi i32 b0: 0, latch: next
    branch i32 x != 1, change, latch
change:
    jump latch
latch:
    y = phi i32 loop: x, change: 2
    next = add i32 i, y
    branch i32 next < n, loop, done
done:
    return y
}

exported function @wraps() -> i32 ssa {
    least = add i32 2147483647, 1
    same = div i32 least, -1
    return same
}
