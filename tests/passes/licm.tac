# then: dce
global @g 4 align 4
global @h 4 align 4
external @use(i32)
external @write(ptr) writesArguments

# The first check moves, and the load that it guards. The second check and its load come after output, so they stay.
exported function @checks(ptr p, ptr q, i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    checkNull p
    x = load i32 [p]
    call @use(x)
    checkNull q
    y = load i32 [q]
    call @use(y)
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# The loop may write @h but not @g. (i + x) + n is regrouped.
exported function @globals(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    call @write(@h)
    x = load i32 [@g]
    y = load i32 [@h]
    call @use(y)
    part = add i32 i, x
    whole = add i32 part, n
    call @use(whole)
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}
