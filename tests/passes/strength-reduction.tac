# then: gvn dce
# One pointer serves a[i] and a[i + 1], and ends the loop.
exported function @neighbours(ptr a, i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element a, i * 4
    after = add i32 i, 1
    q = element a, after * 4
    x = load i32 [q]
    store i32 [p], x
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# The access is not made on every pass, and i * stride may wrap round to a valid index.
exported function @mayWrap(ptr a, i32 n, i32 stride) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    index = mul i32 i, stride
    branch i32 index <u 10, access, latch
access:
    p = element a, index * 4
    store i32 [p], 0
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
