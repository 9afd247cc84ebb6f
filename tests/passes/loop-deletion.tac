# then: gvn dce simplify-cfg
exported function @ends(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    square = mul i32 i, i
    next = add i32 i, 1
    branch i32 next < n, loop, done
done:
    return
}

# This one never ends if n is the largest integer.
exported function @mayNotEnd(i32 n) ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    square = mul i32 i, i
    next = add i32 i, 1
    branch i32 next <= n, loop, done
done:
    return
}
