# then: gvn dce
exported function @signed(i32 x) -> i32 ssa {
    q = div i32 x, 10
    return q
}

# The quotient is there already, so the remainder is what it leaves.
exported function @notNegative(i32 x) -> i32 ssa {
    checkSize x
    q = div i32 x, 10
    r = rem i32 x, 10
    s = add i32 q, r
    return s
}

exported function @powerOfTwo(i64 x) -> i64 ssa {
    q = div i64 x, 16
    return q
}

exported function @chain(i32 x) -> i32 ssa {
    checkSize x
    a = div i32 x, 10
    b = div i32 a, 100
    return b
}

exported function @isOdd(i32 x) -> i32 ssa {
    r = rem i32 x, 2
    t = compare i32 r == 1
    return t
}

exported function @isMultiple(i32 x) -> i32 ssa {
    r = rem i32 x, 3
    t = compare i32 r == 0
    return t
}

exported function @underTwice(i32 x) -> i32 ssa {
    checkIndex x, 2000
    r = rem i32 x, 1000
    return r
}

# These stay: a variable divisor, a zero one, and a division in a rare block.
exported function @kept(i32 x, i32 y) -> i32 ssa {
b0:
    a = div i32 x, y
    b = div i32 a, 0
    branch i32 b < 0, b1, b2
b1: rare
    c = div i32 x, 10
    return c
b2:
    return b
}

# So does one that runs only once.
exported function @program() -> i32 ssa {
    x = call i32 @signed(5)
    q = div i32 x, 10
    return q
}
