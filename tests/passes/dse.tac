global @g 4 align 4
global @neverRead 4 align 4
function @look() -> i32 ssa {
    x = load i32 [@g]
    return x
}
exported function @f() ssa {
    store i32 [@g], 1
    store i32 [@g], 2
    call i32 @look()
    store i32 [@g], 3
    store i32 [@neverRead], 4
    return
}
