exported function @daysIn(i32 month) -> i32 ssa {
    slot $days 8
    store i32 [$days], 31
    store i32 [$days + 4], 28
    p = element $days, month * 4
    count = load i32 [p]
    return count
}

# This stays, as it changes after it is read.
exported function @changed(i32 i) -> i32 ssa {
    slot $table 4
    store i32 [$table], 1
    p = element $table, i * 4
    first = load i32 [p]
    store i32 [$table], 2
    return first
}

# So does one that is stored through an index.
exported function @indexed(i32 i) -> i32 ssa {
    slot $table 8
    store i32 [$table], 1
    p = element $table, i * 4
    store i32 [p], 2
    first = load i32 [$table]
    return first
}
