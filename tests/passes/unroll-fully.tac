# then: simplify-cfg gvn dce
external @use(i32)

exported function @thrice() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 2, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next <= 4, loop, done
done:
    return
}

# A loop that tests at its end runs once even so.
exported function @once() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 5, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next < 0, loop, done
done:
    return
}
