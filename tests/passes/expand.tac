# then: gvn dce
exported function @f(ptr a, i32 i) -> i32 ssa {
    after = add i32 i, 1
    p = element a, after * 4
    x = load i32 [p]
    y = mul i32 x, 8
    z = mul i32 y, 9
    u = mul i32 z, 31
    v = mul i32 u, -3
    w = mul i32 v, 100
    return w
}
