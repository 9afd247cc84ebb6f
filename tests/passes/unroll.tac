# then: simplify-cfg gvn dce
exported function @f(ptr start, ptr end) ssa {
b0:
    jump loop
loop:
    p = phi ptr b0: start, loop: next
    store i32 [p], 7
    next = add ptr p, 4
    branch ptr next < end, loop, done
done:
    return
}

# Doubled, its phis take new values, and not each other's.
exported function @gcd(i32 x, i32 y) -> i32 ssa {
b0:
    jump loop
loop:
    a = phi i32 b0: x, loop: b
    b = phi i32 b0: y, loop: rest
    rest = rem i32 a, b
    branch i32 rest != 0, loop, done
done:
    return b
}
