# then: gvn dce global-dce
# The byte is cut to 8 bits as memory would. $passed has its address taken, and $mixed is read in another size.
external @read(ptr) writesArguments
exported function @f(i32 x) -> i32 ssa {
    slot $pair 8
    slot $passed 4
    slot $mixed 8
    store i8 [$pair+4], x
    a = load i8 [$pair + 4]
    call @read($passed)
    b = load i32 [$passed]
    store i64 [$mixed], 0
    c = load i32 [$mixed+4]
    ab = add i32 a, b
    abc = add i32 ab, c
    return abc
}
