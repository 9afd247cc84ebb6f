# then: gvn dce
exported function @f(ptr a, i32 i) -> i32 ssa {
    after = add i32 i, 1
    p = element a, after * 4
    x = load i32 [p]
    y = mul i32 x, 8
    z = div i32 y, 2
    w = div i32 z, 10
    return w
}
