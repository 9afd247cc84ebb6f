# The numbers of Linux's system calls. This folder's files are joined in the order of their names, after the
# target's own word.s.

    .equ .Lrt_ioctl, 29
    .equ .Lrt_openat, 56
    .equ .Lrt_close, 57
    .equ .Lrt_read, 63
    .equ .Lrt_write, 64
    .equ .Lrt_exitGroup, 94
    .equ .Lrt_sigaltstack, 132
    .equ .Lrt_sigaction, 134
    .equ .Lrt_sysinfo, 179
    .equ .Lrt_munmap, 215
    .equ .Lrt_mmap, 222
    .equ .Lrt_prlimit, 261
