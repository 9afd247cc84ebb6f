# then: gvn dce simplify-cfg
external @visit(i32)
exported function @down(i32 n) ssa {
b0:
    branch i32 n == 0, done, more
more:
    less = add i32 n, -1
    call @down(less)
    call @visit(n)
    jump done
done:
    return
}
