# then: dce simplify-cfg
external @use(i32)
external @useReal(f64)

exported function @repeated(i32 a, i32 b) ssa {
    x = add i32 a, b
    y = add i32 b, a
    zero = sub i32 x, y
    call @use(zero)
    p = add i32 a, 3
    q = sub i32 p, 1
    call @use(q)
    checkIndex a, b
    checkIndex a, b
    return
}

# n - n / 2 * 2 == 0 tests one bit, and then n / 2 is exact.
exported function @even(i32 n) -> i32 ssa {
b0:
    half = div i32 n, 2
    back = mul i32 half, 2
    rest = sub i32 n, back
    branch i32 rest == 0, yes, no
yes:
    again = div i32 n, 2
    return again
no:
    return 0
}

# a < b settles b <= a for integers. For reals, a >= b does not follow from not a < b.
exported function @settled(i32 a, i32 b, f64 x, f64 y) -> i32 ssa {
b0:
    branch i32 a < b, less, other
less:
    r = compare i32 b <= a
    return r
other:
    branch f64 x < y, no, maybe
maybe:
    s = compare f64 x >= y
    return s
no:
    return 7
}

# Only the exact rewrites: x + 0.0 would turn -0.0 into 0.0, and a third has no exact inverse.
exported function @reals(f64 x) ssa {
    a = add f64 x, 0.0
    b = div f64 a, 4.0
    c = div f64 b, 3.0
    call @useReal(c)
    return
}

# Both paths add 1 to i, but they add different amounts to j.
exported function @sameStep(i32 i, i32 j) -> i32 ssa {
b0:
    branch i32 i < j, left, right
left:
    leftI = add i32 i, 1
    leftJ = add i32 j, 1
    jump join
right:
    rightI = add i32 i, 1
    rightJ = add i32 j, 2
    jump join
join:
    nextI = phi i32 left: leftI, right: rightI
    nextJ = phi i32 left: leftJ, right: rightJ
    product = mul i32 nextI, nextJ
    return product
}
