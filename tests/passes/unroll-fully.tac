# then: simplify-cfg gvn dce
external @use(i32)

exported function @thrice() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 2, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next <= 4, loop, done
done:
    return
}

# A loop that tests at its end runs once even so.
exported function @once() ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 5, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next < 0, loop, done
done:
    return
}

# Both levels of a nest go, and with them the test that leaves out the middle.
exported function @neighbours(ptr cells) -> i32 ssa {
b0:
    jump rows
rows:
    y = phi i32 b0: 0, rowEnd: y.1
    sum = phi i32 b0: 0, rowEnd: sum.3
    row = mul i32 y, 3
    jump columns
columns:
    x = phi i32 rows: 0, skip: x.1
    sum.1 = phi i32 rows: sum, skip: sum.3
    at = add i32 row, x
    branch i32 at == 4, skip, count
count:
    p = element cells, at * 4
    cell = load i32 [p]
    sum.2 = add i32 sum.1, cell
    jump skip
skip:
    sum.3 = phi i32 columns: sum.1, count: sum.2
    x.1 = add i32 x, 1
    branch i32 x.1 < 3, columns, rowEnd
rowEnd:
    y.1 = add i32 y, 1
    branch i32 y.1 < 3, rows, done
done:
    return sum.3
}

# This loop is entered only once, so it stays small.
exported function @program() -> i32 ssa {
b0:
    jump loop
loop:
    i = phi i32 b0: 0, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next < 30, loop, done
done:
    return 0
}

# Three iterations, unless a bound wraps or x + 1 is the greatest integer.
exported function @around(i32 x) ssa {
b0:
    first = add i32 x, -1
    last = add i32 x, 1
    jump loop
loop:
    i = phi i32 b0: first, loop: next
    call @use(i)
    next = add i32 i, 1
    branch i32 next <= last, loop, done
done:
    return
}
