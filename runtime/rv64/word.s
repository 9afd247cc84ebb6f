
# What linux/start.s needs to know about RV64.

    .equ .Lrt_ppoll, 73

    .macro store_word value, index, base
    sd \value, 8 * \index(\base)
    .endm

    .macro load_word value, index, base
    ld \value, 8 * \index(\base)
    .endm

    .macro load_fault_address to, siginfo
    ld \to, 16(\siginfo)
    .endm

