# then: gvn simplify-cfg
exported function @f(i32 n) -> i32 ssa {
b0:
    jump test
test:
    i = phi i32 b0: 0, body: next
    branch i32 i < n, body, done
body:
    next = add i32 i, 3
    jump test
done:
    return i
}
