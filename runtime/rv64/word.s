
# What linux/start.s needs to know about RV64.

    .equ .Lrt_ppoll, 73
    # Far from the heap and from where Linux and QEMU map things, and a multiple of the stack's piece.
    .equ .Lrt_stackEnd, 0x2000000000

    .macro store_word value, index, base
    sd \value, 8 * \index(\base)
    .endm

    .macro load_word value, index, base
    ld \value, 8 * \index(\base)
    .endm

    .macro load_fault_address to, siginfo
    ld \to, 16(\siginfo)
    .endm

