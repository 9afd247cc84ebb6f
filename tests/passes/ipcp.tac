# `a` is always @table, as the recursion only hands it on; `spare` is never used; `n` varies.
global @table 40 align 4
function @walk(ptr a, i32 spare, i32 n) ssa {
    store i32 [a], n
    less = add i32 n, -1
    call @walk(a, spare, less)
    return
}
exported function @f(i32 x) ssa {
    call @walk(@table, x, 5)
    return
}
