# then: gvn dce simplify-cfg
global @a 4000 align 4
global @b 4000 align 4

exported function @fill() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element @a, i * 4
    store i32 [p], -1
    next = add i32 i, 1
    branch i32 next < 100, loop, done
done:
    return
}

exported function @copy() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    from = element @b, i * 4
    x = load i32 [from]
    to = element @a, i * 4
    store i32 [to], x
    next = add i32 i, 1
    branch i32 next < 100, loop, done
done:
    return
}

# Each pass reads what the one before wrote.
exported function @smear() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    from = element @a, i * 4
    x = load i32 [from]
    after = add i32 i, 1
    to = element @a, after * 4
    store i32 [to], x
    next = add i32 i, 1
    branch i32 next < 100, loop, done
done:
    return
}
