external @use(i32)

# 0 + 1 + ... + 99 is 4950.
exported function @triangle() -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    t = phi i32 b0: 0, loop: more
    more = add i32 t, i
    next = add i32 i, 1
    branch i32 next < 100, loop, done
done:
    return more
}

# 1 doubled 10 times is 1024.
exported function @doubled() -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    t = phi i32 b0: 1, loop: more
    more = mul i32 t, 2
    next = add i32 i, 1
    branch i32 next < 10, loop, done
done:
    return more
}

# -1000 halved 40 times is 0, though a shift by 40 is a shift by 8.
exported function @halved() -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    t = phi i32 b0: -1000, loop: less
    less = div i32 t, 2
    next = add i32 i, 1
    branch i32 next < 40, loop, done
done:
    return less
}

# The loop is kept for a count that its first test would refuse.
exported function @product(i32 n, i32 k) -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    t = phi i32 b0: 0, loop: more
    more = add i32 t, k
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return more
}

# This stays, as it has an effect.
exported function @loud(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
