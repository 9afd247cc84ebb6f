# then: sccp gvn dce simplify-cfg
global @g 4 align 4
external @read() -> i32
function @square(i32 x) -> i32 ssa {
    y = mul i32 x, x
    return y
}
function @look() -> i32 ssa {
    x = load i32 [@g]
    return x
}

# The second square is the first. Input is read twice, and @g changes between the looks.
exported function @straight(i32 n) -> i32 ssa {
    a = call i32 @square(n)
    b = call i32 @square(n)
    c = call i32 @read()
    d = call i32 @read()
    e = call i32 @look()
    store i32 [@g], b
    f = call i32 @look()
    return a
}

exported function @sometimes(i32 n) -> i32 ssa {
b0:
    branch i32 n < 0, early, late
early:
    a = call i32 @square(n)
    jump late
late:
    b = call i32 @square(n)
    return b
}
