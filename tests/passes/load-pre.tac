# then: gvn dce simplify-cfg
# a[least] is one of the two values that the pass before compared.
exported function @smallest(ptr a, i32 n) -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 1, latch: next
    least = phi i32 b0: 0, latch: chosen
    p = element a, i * 4
    x = load i32 [p]
    q = element a, least * 4
    y = load i32 [q]
    branch i32 x < y, take, latch
take:
    jump latch
latch:
    chosen = phi i32 loop: least, take: i
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return chosen
}

# The store to b may change what a[i - 1] was.
exported function @aliased(ptr a, ptr b, i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 1, loop: next
    before = add i32 i, -1
    p = element a, before * 4
    x = load i32 [p]
    q = element a, i * 4
    store i32 [q], x
    store i32 [b], i
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
