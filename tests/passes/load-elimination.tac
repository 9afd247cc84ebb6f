# then: dce
region left
region right
global @g 4 align 4
global @a 400 align 4
external @use(i32)

# a[i + 1] is not a[i], but a[j] may be.
exported function @elements(i32 i, i32 j) ssa {
    p = element @a, i * 4
    store i32 [p], 1
    after = add i32 i, 1
    q = element @a, after * 4
    store i32 [q], 2
    x = load i32 [p]
    call @use(x)
    r = element @a, j * 4
    store i32 [r], 3
    y = load i32 [p]
    call @use(y)
    return
}

# Different fields never overlap; the same field of two objects may.
exported function @fields(ptr p, ptr q) ssa {
    store i32 [p in left], 1
    store i32 [q + 4 in right], 2
    x = load i32 [p in left]
    call @use(x)
    store i32 [q in left], 3
    y = load i32 [p in left]
    call @use(y)
    return
}

exported function @join(i32 x) -> i32 ssa {
b0:
    store i32 [@g], 1
    branch i32 x < 0, change, done
change:
    store i32 [@g], x
    jump done
done:
    y = load i32 [@g]
    return y
}
