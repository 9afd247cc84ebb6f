# then: global-dce
function @smaller(i32 a, i32 b) -> i32 ssa {
b0:
    branch i32 a < b, first, second
first:
    return a
second:
    return b
}

# Its room must be given back where it would have returned.
function @scratch(i32 n) ssa {
    room = stackAllocate n * 4
    store i32 [room], 1
    return
}

exported function @f(i32 x) -> i32 ssa {
    call @scratch(x)
    y = call i32 @smaller(x, 10)
    return y
}
