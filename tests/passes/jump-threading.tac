# then: dce
external @yes()
exported function @f(i32 a, i32 b) ssa {
b0:
    branch i32 a < 0, join, second
second:
    small = compare i32 b < 0
    jump join
join:
    either = phi i32 b0: 1, second: small
    branch i32 either != 0, then, done
then:
    call @yes()
    jump done
done:
    return
}
