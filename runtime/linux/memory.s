
# Taking memory from Linux. It promises more than it has, and later kills a program that uses it all. So the stack,
# the heap and large globals are all claimed from one budget, which room.s works out.
#
# Amounts are kept as reals, since a machine's bytes may not fit in a word.

    .equ .Lrt_heapPiece, 0x100000
    .equ .Lrt_heapPlaces, 1000
    # The heap stays this far below the middle of memory, as addresses are compared as signed numbers.
    .equ .Lrt_heapMargin, 0x1000000

    .text
# Asks for a1 bytes, at address a0 if that is free. Gives where they are, or an error number.
.Lrt_map:
    li a3, 0x4022                   # MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE
    j .Lrt_mapWithFlags
.Lrt_mapExactly:
    li a3, 0x4032                   # the same, and MAP_FIXED
.Lrt_mapWithFlags:
    li a2, 3                        # PROT_READ | PROT_WRITE
    li a4, -1
    li a5, 0
    li a7, .Lrt_mmap
    ecall
    ret

# Takes a0 bytes from the budget, or gives 0. The system is asked for its limits only when the small budget that a
# program starts with runs out, so most programs never pay for that.
.Lrt_claim:
    word_to_real fa7, a0
.Lrt_claimAgain:
    lla t0, .Lrt_budget
    fld ft0, 0(t0)
    fld ft1, 8(t0)
    fadd.d ft1, ft1, fa7
    fle.d a0, ft1, ft0
    beqz a0, .Lrt_overBudget
    fsd ft1, 8(t0)
    ret
.Lrt_overBudget:
    lw t1, 16(t0)
    beqz t1, .Lrt_findBudget
    ret

# The heap is mapped in whole pieces, one after another. Only the first has a choice of places.
rt_sysAllocate:
    addi sp, sp, -48
    store_word ra, 4, sp
    .irp number, 0, 1, 2, 3
    store_word s\number, \number, sp
    .endr
    mv s0, a0
    lla t0, .Lrt_heap
    load_word s1, 1, t0             # where the new pieces go
    load_word t1, 0, t0
    add t1, t1, s0
    sub t1, t1, s1
    blez t1, .Lrt_giveBytes
    li t2, .Lrt_heapPiece - 1
    add t1, t1, t2
    not t2, t2
    and s2, t1, t2                  # their size
    li s3, 0                        # how many other places may be tried
    bnez s1, .Lrt_claimHeap
    li s1, .Lrt_heapStart
    li s3, .Lrt_heapPlaces
.Lrt_claimHeap:
    mv a0, s2
    jal .Lrt_claim
    beqz a0, .Lrt_allocated
.Lrt_tryPlace:
    li t0, .Lrt_heapMargin
    add t0, t0, s1
    add t0, t0, s2
    bltz t0, .Lrt_refused
    mv a0, s1
    mv a1, s2
    jal .Lrt_map
    beq a0, s1, .Lrt_mapped
    li t0, -4096
    bgeu a0, t0, .Lrt_refused
    li a7, .Lrt_munmap              # The place is taken, and these bytes are somewhere else.
    ecall
    beqz s3, .Lrt_refused
    addi s3, s3, -1
    li s1, .Lrt_otherHeapStart + (.Lrt_heapPlaces - 1) * .Lrt_heapPiece
    li t0, .Lrt_heapPiece
    mul t0, t0, s3
    sub s1, s1, t0
    j .Lrt_tryPlace
.Lrt_refused:
    lla t0, .Lrt_budget             # The claim is given back, as a smaller one may yet succeed.
    fld ft0, 8(t0)
    fsub.d ft0, ft0, fa7
    fsd ft0, 8(t0)
    li a0, 0
    j .Lrt_allocated
.Lrt_mapped:
    lla t0, .Lrt_heap
    add t1, s1, s2
    store_word t1, 1, t0
    load_word t1, 0, t0
    bnez t1, .Lrt_giveBytes
    store_word s1, 0, t0
.Lrt_giveBytes:
    load_word a0, 0, t0
    add t1, a0, s0
    store_word t1, 0, t0
.Lrt_allocated:
    load_word ra, 4, sp
    .irp number, 0, 1, 2, 3
    load_word s\number, \number, sp
    .endr
    addi sp, sp, 48
    ret

    .data
    .balign 8
.Lrt_budget:
    .double 25165824                # the budget: at first, 24 MiB
    .double 16777216                # how much of it is claimed: at first, the stack's first piece
    .word 0                         # whether the system has been asked
    .balign 8
.Lrt_heap:                          # two words: the end of what has been given out, and the end of what is mapped
    .zero 16
