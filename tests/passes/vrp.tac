# i is from 0 to 9: the check against 10 goes, the one against 9 stays, and i % 4 is a mask.
# The check fails when i is 9, so the loop never gets to its exit.
external @use(i32)
exported function @counted() ssa {
b0:
    jump test
test:
    i = phi i32 b0: 0, body: next
    branch i32 i < 10, body, done
body:
    checkIndex i, 10
    low = rem i32 i, 4
    call @use(low)
    checkIndex i, 9
    next = add i32 i, 1
    jump test
done:
    return
}

# With `<=`, i can wrap round and be negative.
exported function @wraps(i32 n) ssa {
b0:
    jump test
test:
    i = phi i32 b0: 0, body: next
    branch i32 i <= n, body, done
body:
    low = rem i32 i, 4
    call @use(low)
    next = add i32 i, 1
    jump test
done:
    return
}

exported function @belowLength(i32 i, i32 n) ssa {
b0:
    branch i32 i < n, less, done
less:
    branch i32 i > 0, inside, done
inside:
    before = add i32 i, -1
    checkIndex before, n
    jump done
done:
    return
}
