external @allocate(i64) -> ptr allocates
external @writeInteger(i64)
global @table 40

function @churn() ssa {
    unused = call ptr @allocate(8)
    return
}

# The loop never ends, so there is no place after it for a keep. The pointer's base is the same on each iteration.
function @walk(ptr box) ssa {
start:
    end = add ptr box, 32
    jump loop
loop:
    p = phi ptr start: end, loop: next
    call @churn()
    x = load i64 [p - 8]
    call @writeInteger(x)
    next = add ptr p, -8
    jump loop
}

# Either object may be the one in use, so a new phi chooses the base.
function @either(ptr a, ptr b, i32 which) -> i32 ssa {
    branch i32 which == 0, first, second
first:
    endA = add ptr a, 16
    jump join
second:
    endB = add ptr b, 16
    jump join
join:
    end = phi ptr first: endA, second: endB
    call @churn()
    x = load i32 [end - 4]
    return x
}

# Nothing is kept where no collection comes between an address and its use, or for an address outside the heap.
function @safe(ptr box, i32 i) -> i32 ssa {
    inTable = element @table, i * 4
    call @churn()
    end = add ptr box, 32
    call @writeInteger(1)
    x = load i32 [end - 4]
    store i32 [inTable], x
    return x
}
