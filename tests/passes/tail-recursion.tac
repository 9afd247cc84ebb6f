# then: gvn dce simplify-cfg
# The arguments change places, so both must be read before either is assigned.
exported function @gcd(i32 a, i32 b) -> i32 ssa {
b0:
    branch i32 b == 0, done, more
done:
    return a
more:
    rest = rem i32 a, b
    r = call i32 @gcd(b, rest)
    return r
}

exported function @factorial(i32 n) -> i32 ssa {
b0:
    branch i32 n <= 1, done, more
done:
    return 1
more:
    less = add i32 n, -1
    r = call i32 @factorial(less)
    product = mul i32 n, r
    return product
}

# Real addition is not associative.
exported function @series(f64 x) -> f64 ssa {
b0:
    branch f64 x < 1.0, done, more
done:
    return x
more:
    less = sub f64 x, 1.0
    r = call f64 @series(less)
    sum = add f64 r, x
    return sum
}

exported function @endless() ssa {
    call @endless()
    return
}
