# then: simplify-cfg
# 4 is missing, and the second test of 1 can never succeed.
exported function @f(i32 x) -> i32 ssa {
t0:
    branch i32 x == 1, r0, t1
r0:
    return 10
t1:
    branch i32 x == 2, r1, t2
r1:
    return 11
t2:
    branch i32 x == 3, r2, t3
r2:
    return 12
t3:
    branch i32 x == 5, r3, t4
r3:
    return 13
t4:
    branch i32 x == 1, r4, t5
r4:
    return 14
t5:
    branch i32 x == 6, r5, t6
r5:
    return 15
t6:
    return 0
}
