# The start of a bundle (see bundle.py). Runs each program of the list `programs`, which comes back to
# `programEnded` instead of exiting, and ends its output as floorc_batch.cpp does.

    .text
    .globl _start
_start:
    lla t0, launcherStack
    mv sp, t0
    lla t0, next
    lw t1, 0(t0)
    addi t2, t1, 4
    sw t2, 0(t0)
    lw t1, 0(t1)
    beqz t1, finish
    jr t1

programEnded:                       # with the status in a0
    addi a0, a0, '@'
    lla a1, trailer
    sb a0, 1(a1)
    li a7, 64                       # write
    li a0, 1
    li a2, 2
    ecall
    li a0, 2
    li a2, 1
    ecall
    j _start

finish:
    li a0, 0
    li a7, 94                       # exit_group
    ecall

    .data
    .balign 16
    .space 256
launcherStack:
next:
    .word programs
trailer:
    .byte 0x1e, 0
