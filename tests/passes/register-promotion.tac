# then: gvn dce
global @total 4 align 4
function @look() -> i32 ssa {
    x = load i32 [@total]
    return x
}

exported function @promoted(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    old = load i32 [@total]
    new = add i32 old, i
    store i32 [@total], new
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

exported function @readByCall(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    old = load i32 [@total]
    new = add i32 old, i
    store i32 [@total], new
    call i32 @look()
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# With no exit there is no store to make, but the variable still needs its phi.
exported function @endless() ssa {
b0:
    jump loop
loop:
    old = load i32 [@total]
    new = add i32 old, 1
    checkDivisor new
    store i32 [@total], new
    jump loop
}
