# then: mem2reg gvn dce global-dce
global @constant 4 align 4 = "\fe\ff\ff\ff"
global @local 4 align 4 = "\05"
global @shared 4 align 4
function @touch() ssa {
    store i32 [@shared], 1
    return
}
exported function @program() -> i32 ssa {
    a = load i32 [@constant]
    b = load i32 [@local]
    c = add i32 a, b
    store i32 [@local], c
    call @touch()
    d = load i32 [@local]
    e = load i32 [@shared]
    sum = add i32 d, e
    return sum
}
