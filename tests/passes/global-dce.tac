# @table is used, and through it @method. @lonely is used only by itself.
global @spare 4
global @table 8 align 8 = "", 0: @method
function @lonely() ssa {
    call @lonely()
    return
}
function @method() ssa {
    return
}
exported function @program() -> ptr ssa {
    return @table
}
