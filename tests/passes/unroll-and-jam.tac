# then: simplify-cfg
global @a 80000 align 8
global @c 800 align 8

# Four columns are summed at once.
exported function @columns(i32 w, i32 h) ssa {
b0:
    jump outer
outer:
    x = phi i32 b0: 0, latch: nextX
    jump inner
inner:
    y = phi i32 outer: 0, inner: nextY
    sum = phi f64 outer: 0.0, inner: more
    row = mul i32 y, w
    i = add i32 row, x
    p = element @a, i * 8
    v = load f64 [p]
    more = add f64 sum, v
    nextY = add i32 y, 1
    branch i32 nextY < h, inner, latch
latch:
    q = element @c, x * 8
    store f64 [q], more
    nextX = add i32 x, 1
    branch i32 nextX < w, outer, done
done:
    return
}

# This stays: a sum is stored where the next column's may read it.
exported function @inPlace(i32 w, i32 h) ssa {
b0:
    jump outer
outer:
    x = phi i32 b0: 0, latch: nextX
    jump inner
inner:
    y = phi i32 outer: 0, inner: nextY
    sum = phi f64 outer: 0.0, inner: more
    row = mul i32 y, w
    i = add i32 row, x
    p = element @a, i * 8
    v = load f64 [p]
    more = add f64 sum, v
    nextY = add i32 y, 1
    branch i32 nextY < h, inner, latch
latch:
    nextRow = add i32 x, 1
    q = element @a, nextRow * 8
    store f64 [q], more
    nextX = add i32 x, 1
    branch i32 nextX < w, outer, done
done:
    return
}
