# then: gvn dce simplify-cfg
global @a 4000 align 4

# One loop stores 1 up to k, and another stores 2 from there.
exported function @halves(i32 n, i32 k) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    p = element @a, i * 4
    branch i32 i < k, low, high
low:
    store i32 [p], 1
    jump latch
high:
    store i32 [p], 2
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# Only the first iteration needs the test.
exported function @edge(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, latch: next
    branch i32 i > 0, inside, latch
inside:
    p = element @a, i * 4
    store i32 [p - 4], i
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# The preheader has a phi of its own, which the way round the first part must not copy.
exported function @afterJoin(i32 n, i32 x) ssa {
b0:
    branch i32 x < 0, negative, start
negative:
    jump start
start:
    k = phi i32 b0: x, negative: 7
    jump loop
loop:
    i = phi i32 start: 0, latch: next
    branch i32 i < k, low, latch
low:
    p = element @a, i * 4
    store i32 [p], 1
    jump latch
latch:
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
