external @use(i32)

# The test's sum becomes the counter.
exported function @window(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    call @use(i)
    last = add i32 i, 3
    next = add i32 i, 1
    branch i32 last <= n, loop, done
done:
    return
}

# j is always 5 more than i.
exported function @follower(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    j = phi i32 b0: 5, loop: nextJ
    call @use(j)
    nextJ = add i32 j, 1
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# This j stays, as it has another step.
exported function @faster(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    j = phi i32 b0: 5, loop: nextJ
    call @use(j)
    nextJ = add i32 j, 2
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
