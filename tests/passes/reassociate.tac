global @a 4000 align 4

# The two invariants come together.
exported function @product(i32 n, i32 rows) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 4
    v = load i32 [p]
    t = mul i32 v, rows
    r = mul i32 t, n
    store i32 [p], r
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# These stay, as the grouping of reals changes their rounding.
exported function @reals(i32 n, f64 x, f64 y) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 8
    v = load f64 [p]
    t = add f64 v, x
    r = add f64 t, y
    store f64 [p], r
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
