
# What linux/start.s needs to know about RV32.

    .equ .Lrt_ppoll, 414
    # Below the middle of memory, as addresses are compared as signed numbers, and a multiple of the stack's piece.
    .equ .Lrt_stackEnd, 0x7f000000

    .macro store_word value, index, base
    sw \value, 4 * \index(\base)
    .endm

    .macro load_word value, index, base
    lw \value, 4 * \index(\base)
    .endm

    .macro load_fault_address to, siginfo
    lw \to, 12(\siginfo)
    .endm

