
# Works out the budget of memory.s: seven eighths of the least of these. The rest is left for page tables, for QEMU
# and for other programs. src/system/room.cpp does the same for the interpreter.
#
#   - the machine's memory, and how much of it /proc/meminfo says is available;
#   - the limits on data and on resident memory (ulimit -d and -m);
#   - the limit of the process's control group and of each above it, less what the group's programs hold.
#
# A figure that cannot be read is NaN, which fmin and fmax pass over. The least so far is kept in fa6.

    # The program's stack may be at its end, so this works in the far end of the signal handler's. From sp:
    .equ .Lrt_path, 64
    .equ .Lrt_longestGroup, 1024
    .equ .Lrt_fileText, 1280
    .equ .Lrt_fileTextSize, 4096

    .text
# Entered from .Lrt_claim, to which it goes back with ra and fa7 unchanged.
.Lrt_findBudget:
    mv t1, sp
    lla t0, .Lrt_stackTop
    load_word sp, 0, t0
    store_word t1, 4, sp
    store_word ra, 5, sp
    .irp number, 0, 1, 2, 3
    store_word s\number, \number, sp
    .endr

    li t0, -1
    word_to_real fa6, t0
    addi a0, sp, .Lrt_fileText
    li a7, .Lrt_sysinfo
    ecall
    bnez a0, .Lrt_findAvailable
    addi t0, sp, .Lrt_fileText
    load_word t1, 4, t0             # totalram
    lw t2, .Lrt_memoryUnitField(t0)
    word_to_real ft0, t1
    word_to_real ft1, t2
    fmul.d fa6, ft0, ft1
.Lrt_findAvailable:
    lla a0, .Lrt_meminfo
    lla a1, .Lrt_availableKey
    jal .Lrt_readNumber
    li t0, 1024
    word_to_real ft0, t0
    fmul.d fa0, fa0, ft0
    fmin.d fa6, fa6, fa0
    li a1, 2                        # RLIMIT_DATA
    jal .Lrt_obeyLimit
    li a1, 5                        # RLIMIT_RSS
    jal .Lrt_obeyLimit
    lla s0, .Lrt_groupsVersion1
    jal .Lrt_obeyGroups
    lla s0, .Lrt_groupsVersion2
    jal .Lrt_obeyGroups

    lla t0, .Lrt_usableShare
    fld ft0, 0(t0)
    fmul.d fa6, fa6, ft0
    lla t0, .Lrt_budget
    fsd fa6, 0(t0)
    li t1, 1
    sw t1, 16(t0)
    .irp number, 0, 1, 2, 3
    load_word s\number, \number, sp
    .endr
    load_word ra, 5, sp
    load_word sp, 4, sp
    j .Lrt_claimAgain

# Lowers fa6 to resource limit a1. It has 64 bits on both targets.
.Lrt_obeyLimit:
    li a0, 0
    li a2, 0
    addi a3, sp, .Lrt_fileText
    li a7, .Lrt_prlimit
    ecall
    bnez a0, .Lrt_limitObeyed
    lw t0, 4(a3)
    fcvt.d.wu ft0, t0
    lla t0, .Lrt_twoToThe32
    fld ft1, 0(t0)
    lw t0, 0(a3)
    fcvt.d.wu ft2, t0
    fmadd.d ft0, ft0, ft1, ft2
    fmin.d fa6, fa6, ft0
.Lrt_limitObeyed:
    ret

# Lowers fa6 to the room in each control group of the version that s0 describes. s1 is the end of the group's folder
# within the path, and s2 the end of the topmost group's.
.Lrt_obeyGroups:
    mv s3, ra
    addi a0, sp, .Lrt_path
    lw a1, 4(s0)
    jal .Lrt_copyLine
    mv s1, a0
    mv s2, a0
    lla a0, .Lrt_ownGroups
    lw a1, 0(s0)
    jal .Lrt_findInFile
    beqz a0, .Lrt_obeyGroup
    mv a1, a0
    mv a0, s2
    jal .Lrt_copyLine
    mv s1, a0
.Lrt_obeyGroup:
    mv a0, s1
    lw a1, 8(s0)
    jal .Lrt_copyLine
    addi a0, sp, .Lrt_path
    lla a1, .Lrt_noKey
    jal .Lrt_readNumber
    fmv.d fa5, fa0
    mv a0, s1
    lla a1, .Lrt_statistics
    jal .Lrt_copyLine
    addi a0, sp, .Lrt_path
    lw a1, 12(s0)
    jal .Lrt_readNumber
    fcvt.d.w ft0, zero
    fmax.d fa0, fa0, ft0
    fsub.d fa5, fa5, fa0
    fmin.d fa6, fa6, fa5
    li t1, 47                       # a slash
.Lrt_findParent:
    addi s1, s1, -1
    bltu s1, s2, .Lrt_groupsObeyed
    lbu t0, 0(s1)
    bne t0, t1, .Lrt_findParent
    j .Lrt_obeyGroup
.Lrt_groupsObeyed:
    jr s3

# Copies the text at a1 to a0, up to a line end or a 0, and ends it with a 0. Gives the address of that.
.Lrt_copyLine:
    addi t2, a0, .Lrt_longestGroup
    li t1, 10
.Lrt_copyByte:
    lbu t0, 0(a1)
    bleu t0, t1, .Lrt_copied
    sb t0, 0(a0)
    addi a0, a0, 1
    addi a1, a1, 1
    bne a0, t2, .Lrt_copyByte
.Lrt_copied:
    sb zero, 0(a0)
    ret

# Reads the start of the file named at a0, and gives the address just after the first text like that at a1; or 0.
.Lrt_findInFile:
    mv t3, a1
    mv a1, a0
    li a0, -100                     # AT_FDCWD
    li a2, 0                        # O_RDONLY
    li a7, .Lrt_openat
    ecall
    bltz a0, .Lrt_notFound
    mv t0, a0
    addi a1, sp, .Lrt_fileText
    li a2, .Lrt_fileTextSize
    li a7, .Lrt_read
    ecall
    mv t1, a0
    mv a0, t0
    li a7, .Lrt_close
    ecall
    blez t1, .Lrt_notFound
    add t4, a1, t1
    sb zero, 0(t4)
.Lrt_tryPosition:
    mv a0, a1
    mv t2, t3
.Lrt_compareByte:
    lbu t0, 0(t2)
    beqz t0, .Lrt_found
    lbu t1, 0(a0)
    addi a0, a0, 1
    addi t2, t2, 1
    beq t0, t1, .Lrt_compareByte
    addi a1, a1, 1
    bne a1, t4, .Lrt_tryPosition
.Lrt_notFound:
    li a0, 0
.Lrt_found:
    ret

# The same, but gives in fa0 the number that comes next, after any spaces; or NaN.
.Lrt_readNumber:
    mv t5, ra
    jal .Lrt_findInFile
    fcvt.d.w ft0, zero
    fdiv.d fa0, ft0, ft0
    beqz a0, .Lrt_numberRead
    li t1, 10
    fcvt.d.w ft1, t1
    li t2, 32                       # a space
.Lrt_readDigit:
    lbu t0, 0(a0)
    addi a0, a0, 1
    beq t0, t2, .Lrt_readDigit
    addi t0, t0, -48                # the digit 0
    bgeu t0, t1, .Lrt_numberRead
    fcvt.d.w ft2, t0
    fmadd.d ft0, ft0, ft1, ft2
    fmv.d fa0, ft0
    j .Lrt_readDigit
.Lrt_numberRead:
    jr t5

    .data
    .balign 8
.Lrt_usableShare:    .double 0.875
.Lrt_twoToThe32:     .double 4294967296
# What comes before the group's name in /proc/self/cgroup, the topmost group's folder, the file with the limit, and
# what comes before the bytes held in memory.stat.
.Lrt_groupsVersion1: .word .Lrt_groupKey1, .Lrt_groupFolder1, .Lrt_limitFile1, .Lrt_heldKey1
.Lrt_groupsVersion2: .word .Lrt_groupKey2, .Lrt_groupFolder2, .Lrt_limitFile2, .Lrt_heldKey2
.Lrt_groupKey1:      .string ":memory:"
.Lrt_groupFolder1:   .string "/sys/fs/cgroup/memory"
.Lrt_limitFile1:     .string "/memory.limit_in_bytes"
.Lrt_heldKey1:       .string "total_rss "
.Lrt_groupKey2:      .string "0::"
.Lrt_groupFolder2:   .string "/sys/fs/cgroup"
.Lrt_limitFile2:     .string "/memory.max"
.Lrt_heldKey2:       .string "anon "
.Lrt_statistics:     .string "/memory.stat"
.Lrt_ownGroups:      .string "/proc/self/cgroup"
.Lrt_meminfo:        .string "/proc/meminfo"
.Lrt_availableKey:   .string "MemAvailable:"
.Lrt_noKey:          .string ""
