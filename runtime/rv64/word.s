
# What the files of linux/ need to know about RV64.

    .equ .Lrt_ppoll, 73
    .equ .Lrt_memoryUnitField, 104
    # Far from the heap and from where Linux and QEMU map things, and a multiple of the stack's piece.
    .equ .Lrt_stackEnd, 0x2000000000
    # The collector takes any word that is an address in the heap for a pointer. No 32-bit integer is one of these.
    # Two integers side by side could be, so the lower half starts far from 0, at -1.8 * 10^9. The second address is
    # for machines whose addresses have only 39 bits.
    .equ .Lrt_heapStart, 0x6b3d93000000
    .equ .Lrt_otherHeapStart, 0x2b93000000

    .macro store_word value, index, base
    sd \value, 8 * \index(\base)
    .endm

    .macro load_word value, index, base
    ld \value, 8 * \index(\base)
    .endm

    .macro word_to_real to, from
    fcvt.d.lu \to, \from
    .endm

    .macro load_fault_address to, siginfo
    ld \to, 16(\siginfo)
    .endm

