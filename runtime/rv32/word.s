
# What the files of linux/ need to know about RV32.

    .equ .Lrt_ppoll, 414
    .equ .Lrt_memoryUnitField, 52
    # Just below where QEMU maps things, and a multiple of the stack's piece.
    .equ .Lrt_stackEnd, 0x3f000000
    # The collector takes any number that is an address in the heap for a pointer. So the heap starts above the
    # integers up to 1.1 * 10^9, and above the upper halves of the reals up to 8 * 10^9.
    .equ .Lrt_heapStart, 0x42000000
    .equ .Lrt_otherHeapStart, .Lrt_heapStart

    .macro store_word value, index, base
    sw \value, 4 * \index(\base)
    .endm

    .macro load_word value, index, base
    lw \value, 4 * \index(\base)
    .endm

    .macro word_to_real to, from
    fcvt.d.wu \to, \from
    .endm

    .macro load_fault_address to, siginfo
    lw \to, 12(\siginfo)
    .endm

