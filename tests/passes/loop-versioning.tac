# then: gvn dce simplify-cfg
# The checks of i - 1 and i + 1 are made before the loop. That of i * i is not linear, so it stays in both loops.
exported function @f(i32 n, i32 length) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 1, loop: next
    before = add i32 i, -1
    checkIndex before, length
    after = add i32 i, 1
    checkIndex after, length
    square = mul i32 i, i
    checkIndex square, length
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
