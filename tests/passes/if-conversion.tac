# then: dce simplify-cfg
global @a 4000 align 4

# Two loaded values may be in either order, so the branch goes.
exported function @count(i32 n) -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    t = phi i32 b0: 0, latch: total
    p = element @a, i * 4
    v = load i32 [p]
    w = load i32 [p + 4]
    branch i32 v < w, yes, latch
yes:
    more = add i32 t, 1
    jump latch
latch:
    total = phi i32 loop: t, yes: more
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return total
}

# A record is seldom beaten, so this branch stays.
exported function @greatest(i32 n) -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    t = phi i32 b0: 0, latch: best
    p = element @a, i * 4
    v = load i32 [p]
    w = load i32 [p + 4]
    branch i32 t < w, yes, latch
yes:
    jump latch
latch:
    best = phi i32 loop: t, yes: w
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return best
}

# So does one that guards a store.
exported function @stores(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    p = element @a, i * 4
    v = load i32 [p]
    w = load i32 [p + 4]
    branch i32 v < w, yes, latch
yes:
    store i32 [p], w
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# The two tests of `&&` become one, and that one then goes too.
exported function @both(i32 n) -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    t = phi i32 b0: 0, latch: total
    p = element @a, i * 4
    u = load i32 [p]
    v = load i32 [p + 4]
    w = load i32 [p + 8]
    branch i32 u < v, second, latch
second:
    branch i32 v < w, yes, latch
yes:
    more = add i32 t, 1
    jump latch
latch:
    total = phi i32 loop: t, second: t, yes: more
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return total
}
