global @a 4000 align 4

exported function @upTo(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 4
    store i32 [p], i
    next = add i32 i, 1
    branch i32 next != n, loop, done
done:
    return
}

# This stays, as a step of 2 may pass the limit by.
exported function @byTwos(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    next = add i32 i, 2
    branch i32 next != n, loop, done
done:
    return
}
