# then: gvn dce
global @a 4000 align 4

# The reciprocal of d is found once.
exported function @scale(i32 n, i32 d) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 4
    v = load i32 [p]
    q = div i32 v, d
    store i32 [p], q
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# This stays, as the divisor changes.
exported function @varying(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 4
    q = div i32 n, i
    store i32 [p], q
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
