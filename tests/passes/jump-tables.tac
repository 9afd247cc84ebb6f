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
    branch i32 x == 7, r6, t7
r6:
    return 16
t7:
    branch i32 x == 8, r7, t8
r7:
    return 17
t8:
    branch i32 x == 9, r8, t9
r8:
    return 18
t9:
    branch i32 x == 10, r9, t10
r9:
    return 19
t10:
    branch i32 x == 11, r10, t11
r10:
    return 20
t11:
    branch i32 x == 12, r11, t12
r11:
    return 21
t12:
    return 0
}
