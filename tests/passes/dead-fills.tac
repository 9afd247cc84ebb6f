external @fillBytes(ptr, i64, i32) writesArguments

# The loop stores every element.
exported function @filled(i32 n) -> i32 ssa {
b0:
    count = convert i64 n
    bytes = mul i64 count, 4
    a = stackAllocate n * 4
    call @fillBytes(a, bytes, 0)
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element a, i * 4
    store i32 [p], i
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    first = load i32 [a]
    return first
}

# The clearing stays, as m may be less than n.
exported function @partly(i32 n, i32 m) -> i32 ssa {
b0:
    count = convert i64 n
    bytes = mul i64 count, 4
    a = stackAllocate n * 4
    call @fillBytes(a, bytes, 0)
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element a, i * 4
    store i32 [p], i
    next = add i32 i, 1
    branch i32 next < m, loop, done
done:
    first = load i32 [a]
    return first
}

# It stays here too, as each element is read before it is stored.
exported function @readFirst(i32 n) -> i32 ssa {
b0:
    count = convert i64 n
    bytes = mul i64 count, 4
    a = stackAllocate n * 4
    call @fillBytes(a, bytes, 0)
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    p = element a, i * 4
    v = load i32 [p]
    store i32 [p], v
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    first = load i32 [a]
    return first
}

# Two stores cover the first array, but one does not cover the second.
exported function @rows(i32 x) ssa {
    slot $whole 8
    slot $half 8
    call @fillBytes($whole, 8, 0)
    call @fillBytes($half, 8, 0)
    store i32 [$whole], x
    store i32 [$whole + 4], x
    store i32 [$half], x
    return
}
