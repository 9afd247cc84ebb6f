# The start of a bundle (see bundle.py). Runs each program of the list `programs`, which comes back to
# `programEnded` instead of exiting, and ends its output as floorc_batch.cpp does. An entry of the list is the
# program's address, and the name of the file that it reads.

    .text
    .globl _start
_start:
    lla t0, launcherStack
    mv sp, t0
    lla t0, next
    lw t1, 0(t0)
    addi t2, t1, 8
    sw t2, 0(t0)
    lw s0, 0(t1)
    beqz s0, finish
    li a0, 0
    li a7, 57                       # close, so that the file opened next becomes standard input
    ecall
    li a0, -100                     # AT_FDCWD
    lw a1, 4(t1)
    li a2, 0                        # O_RDONLY
    li a7, 56                       # openat
    ecall
    jr s0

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
