
# Start-up and the primitives of system.flr, for RISC-V Linux.
#
# The program runs on a stack of its own, of at most 944 MiB, so no array on it has more than 10^9 elements, which
# the optimiser relies on. From its lowest address:
#
#     guard (never mapped) | spare | the program's frames, growing down | room for the signal handler
#                                  ^ tp                                                                ^ .Lrt_stackEnd
#
# A small frame finds the end by touching the guard; a large one compares with tp. Mapping all of it would take
# QEMU longer than most programs run, so only the top is mapped at first, and the rest when it is touched.
# memory.s decides how much may be mapped.

    .equ .Lrt_stackSize, 0x3b000000
    .equ .Lrt_stackPiece, 0x1000000
    .equ .Lrt_guardSize, 0x20000
    .equ .Lrt_spareSize, 0x10000
    .equ .Lrt_handlerSize, 0x10000
    .equ .Lrt_pageSize, 0x1000
    .equ .Lrt_mostLoadedZeros, 0x800000

    .text
    .globl _start
_start:
    lla gp, rt_globals
    li s0, .Lrt_stackEnd - .Lrt_stackPiece
    mv a0, s0
    li a1, .Lrt_stackPiece
    jal .Lrt_map
    li t0, -4096
    bltu a0, t0, .Lrt_haveStack
    tail rt_failStack
.Lrt_haveStack:
    li tp, .Lrt_stackEnd - .Lrt_stackSize
    beq a0, s0, .Lrt_avoidGlobals
    mv tp, a0                       # Put elsewhere, it has no room to grow.
.Lrt_avoidGlobals:
    lla s2, .Lrt_zerosEnd
    li t0, .Lrt_guardSize + .Lrt_stackPiece
    add t0, s2, t0
    li t1, -.Lrt_stackPiece
    and t0, t0, t1
    bgeu tp, t0, .Lrt_setLimit
    mv tp, t0                       # With 32 bits, large globals take some of the stack's addresses.
.Lrt_setLimit:
    li t0, .Lrt_spareSize
    add tp, tp, t0
    lla t0, .Lrt_stackBottom
    store_word a0, 0, t0
    li s0, .Lrt_stackPiece - .Lrt_handlerSize
    add s0, a0, s0                  # the top of the program's frames
    li s1, .Lrt_handlerSize

    addi sp, sp, -32                # a stack_t: start, flags, size
    store_word s0, 0, sp
    store_word zero, 1, sp
    store_word s1, 2, sp
    mv a0, sp
    li a1, 0
    li a7, .Lrt_sigaltstack
    ecall

    lla t0, .Lrt_onFault            # a sigaction: handler, flags, mask
    li t1, 0x08000004               # SA_ONSTACK | SA_SIGINFO
    store_word t0, 0, sp
    store_word t1, 1, sp
    store_word zero, 2, sp
    store_word zero, 3, sp
    li a0, 11                       # SIGSEGV
    jal .Lrt_setAction
    li a0, 7                        # SIGBUS
    jal .Lrt_setAction
    li t0, 1                        # SIG_IGN, so that a write that cannot be done returns an error
    store_word t0, 0, sp
    li a0, 13                       # SIGPIPE
    jal .Lrt_setAction
    li a0, 25                       # SIGXFSZ
    jal .Lrt_setAction

    lla t0, .Lrt_stackTop
    store_word s0, 0, t0
    mv sp, s0
    lla a0, _edata
    sub t0, s2, a0
    li t1, .Lrt_mostLoadedZeros
    bgtu t0, t1, .Lrt_mapZeros
.Lrt_run:
    call rt_program
    tail rt_finish

# Linux kills a program whose globals it cannot load, with no message. So when the zeroed ones, from a0 to s2, are
# large, floorc tells it not to load them (see src/tools/floorc/zero_segment.h), and they are mapped here.
.Lrt_mapZeros:
    li t0, .Lrt_pageSize - 1
    add a0, a0, t0
    not t0, t0
    and s0, a0, t0
    sub s1, s2, s0
    mv a0, s1
    jal .Lrt_claim
    beqz a0, .Lrt_noRoomForZeros
    mv a0, s0
    mv a1, s1
    jal .Lrt_mapExactly
    beq a0, s0, .Lrt_run
.Lrt_noRoomForZeros:
    tail rt_failMemory

# Gives signal a0 the action at sp.
.Lrt_setAction:
    mv a1, sp
    li a2, 0
    li a3, 8
    li a7, .Lrt_sigaction
    ecall
    ret

# A fault in the stack's unmapped part maps it down to there and is tried again. One in the guard is an overflow.
.Lrt_onFault:
    load_fault_address t0, a1
    li t1, .Lrt_spareSize
    sub t1, tp, t1                  # the stack's lowest address
    li t2, .Lrt_guardSize
    sub t2, t1, t2
    lla t3, .Lrt_stackBottom
    load_word t4, 0, t3
    bltu t0, t2, .Lrt_outsideStack
    bgeu t0, t4, .Lrt_outsideStack
    bltu t0, t1, .Lrt_overflow
    li t2, -.Lrt_stackPiece
    and s0, t0, t2                  # Returning from a signal restores every register.
    store_word s0, 0, t3
    sub s1, t4, s0
    mv s2, ra
    mv a0, s1
    jal .Lrt_claim
    beqz a0, .Lrt_overflow
    mv a0, s0
    mv a1, s1
    jal .Lrt_map
    bne a0, s0, .Lrt_overflow
    jr s2
.Lrt_overflow:
    tail rt_failStack

# When the zeroed globals could not be mapped, the message that says so still needs a few pages of them.
.Lrt_outsideStack:
    lla t1, _edata
    lla t2, .Lrt_zerosEnd
    bltu t0, t1, .Lrt_wildAccess
    bgeu t0, t2, .Lrt_wildAccess
    li a1, .Lrt_pageSize
    neg t1, a1
    and s0, t0, t1
    mv s2, ra
    mv a0, s0
    jal .Lrt_mapExactly
    bne a0, s0, .Lrt_cannotReport
    jr s2
.Lrt_cannotReport:
    li a0, 3
    j rt_sysExit
.Lrt_wildAccess:
    li a0, 0
    tail rt_failAccess

# Its callers count on no other register to keep a value.
rt_sysFindRoots:
    store_word sp, 0, a0
    lla t0, .Lrt_stackTop
    load_word t0, 0, t0
    store_word t0, 1, a0
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
    store_word s\number, (2 + \number), a0
    .endr
    ret

rt_sysRead:                         # (bytes, length, from)
    li t0, 0
    add t1, a0, a2
    sub t2, a1, a2
    li t3, .Lrt_read
    li t4, 1                        # POLLIN
    j .Lrt_transfer

rt_sysWrite:                        # (file, bytes, length, from, to)
    mv t0, a0
    add t1, a1, a3
    sub t2, a4, a3
    li t3, .Lrt_write
    li t4, 4                        # POLLOUT

# Makes system call t3 on file t0 with the t2 bytes at t1. If the file does not block and is not ready, waits for
# event t4 and tries again.
.Lrt_transfer:
    mv a0, t0
    mv a1, t1
    mv a2, t2
    mv a7, t3
    ecall
    li a1, -4                       # EINTR
    beq a0, a1, .Lrt_transfer
    li a1, -11                      # EAGAIN
    beq a0, a1, .Lrt_wait
    ret
.Lrt_wait:
    addi sp, sp, -16                # a pollfd: file, events
    sw t0, 0(sp)
    sw t4, 4(sp)
    mv a0, sp
    li a1, 1
    li a2, 0
    li a3, 0
    li a7, .Lrt_ppoll
    ecall
    addi sp, sp, 16
    j .Lrt_transfer

rt_sysIsTerminal:
    addi sp, sp, -64                # room for a termios, touched so that it is mapped
    sw zero, 0(sp)
    li a0, 1
    li a1, 0x5401                   # TCGETS
    mv a2, sp
    li a7, .Lrt_ioctl
    ecall
    addi sp, sp, 64
    seqz a0, a0
    ret

rt_sysExit:
    li a7, .Lrt_exitGroup
    ecall

    .data
    .balign 8
.Lrt_stackTop:
    .zero 8
.Lrt_stackBottom:                   # the lowest address mapped so far
    .zero 8

    .bss
.Lrt_zerosEnd:
