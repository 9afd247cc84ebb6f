# then: gvn simplify-cfg
global @a 40000 align 4

# The rows must not overlap, so the original stays for when w is not positive.
exported function @fill(i32 w, i32 h) ssa {
b0:
    jump outer
outer:
    x = phi i32 b0: 0, latch: nextX
    jump inner
inner:
    y = phi i32 outer: 0, inner: nextY
    row = mul i32 y, w
    i = add i32 row, x
    p = element @a, i * 4
    store i32 [p], x
    nextY = add i32 y, 1
    branch i32 nextY < h, inner, latch
latch:
    nextX = add i32 x, 1
    branch i32 nextX < w, outer, done
done:
    return
}

# An integer sum is the same in any order.
exported function @total(i32 w, i32 h) -> i32 ssa {
b0:
    jump outer
outer:
    x = phi i32 b0: 0, latch: nextX
    sum = phi i32 b0: 0, latch: more
    jump inner
inner:
    y = phi i32 outer: 0, inner: nextY
    part = phi i32 outer: sum, inner: more
    row = mul i32 y, w
    i = add i32 row, x
    p = element @a, i * 4
    v = load i32 [p]
    more = add i32 part, v
    nextY = add i32 y, 1
    branch i32 nextY < h, inner, latch
latch:
    nextX = add i32 x, 1
    branch i32 nextX < w, outer, done
done:
    return more
}

# This stays: it reads another cell than it writes.
exported function @skewed(i32 w, i32 h) ssa {
b0:
    jump outer
outer:
    x = phi i32 b0: 0, latch: nextX
    jump inner
inner:
    y = phi i32 outer: 0, inner: nextY
    row = mul i32 y, w
    i = add i32 row, x
    p = element @a, i * 4
    v = load i32 [p + 4]
    store i32 [p], v
    nextY = add i32 y, 1
    branch i32 nextY < h, inner, latch
latch:
    nextX = add i32 x, 1
    branch i32 nextX < w, outer, done
done:
    return
}
