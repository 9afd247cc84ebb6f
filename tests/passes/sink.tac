# then: simplify-cfg
# x moves to the one path that needs it, but not into the loop there.
external @use(i32)
exported function @f(i32 a) ssa {
b0:
    x = mul i32 a, a
    branch i32 a < 0, before, done
before:
    jump loop
loop:
    call @use(x)
    jump loop
done:
    return
}
