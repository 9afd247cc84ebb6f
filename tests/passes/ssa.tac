# i needs a phi at the header. `last` is dead there, and `step` has one assignment, so neither gets one.
exported function @count(i32 n) -> i32 {
b0:
    i = copy i32 0
    step = copy i32 2
    last = copy i32 0
    jump test
test:
    branch i32 i < n, body, done
body:
    last = add i32 i, step
    i = copy i32 last
    jump test
done:
    return i
}

# A cycle with two entries needs a phi at each.
exported function @tangled(i32 x) -> i32 {
b0:
    branch i32 x < 0, left, right
left:
    x = add i32 x, 1
    jump right
right:
    x = mul i32 x, 2
    branch i32 x < 100, left, done
done:
    return x
}
