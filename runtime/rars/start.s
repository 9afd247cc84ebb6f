# For RARS with its default settings. It starts here, at the first instruction.
	.text
	la	gp, rt_globals
	li	tp, 0x7fc10000	# the stack has overflowed when sp is below this
	andi	sp, sp, -16
	call	rt_program
	li	a7, 93	# exit with the status in a0
	ecall

rt_sysPrintInteger:
	li	a7, 1	# print the integer in a0
	ecall
	li	a0, 10	# a line end
	li	a7, 11	# print the character in a0
	ecall
	ret

rt_sysWriteInteger:
	li	a7, 1	# print the integer in a0
	ecall
	ret

rt_sysReadInteger:
	li	a7, 5	# read an integer into a0
	ecall
	ret

rt_sysRead:
	sub	t0, a1, a2
	add	a1, a0, a2
	mv	a2, t0
	li	a0, 0
	li	a7, 63	# read up to a2 bytes from file a0 to address a1
	ecall
	ret

rt_sysWrite:
	add	a1, a1, a3
	sub	a2, a4, a3
	li	a7, 64	# write a2 bytes at address a1 to file a0
	ecall
	ret

rt_sysExit:
	li	a7, 93	# exit with the status in a0
	ecall

rt_sysFindRoots:
	sw	sp, 0(a0)
	li	t0, 0x7fffeff0	# where sp started
	sw	t0, 4(a0)
	sw	s0, 8(a0)
	sw	s1, 12(a0)
	sw	s2, 16(a0)
	sw	s3, 20(a0)
	sw	s4, 24(a0)
	sw	s5, 28(a0)
	sw	s6, 32(a0)
	sw	s7, 36(a0)
	sw	s8, 40(a0)
	sw	s9, 44(a0)
	sw	s10, 48(a0)
	sw	s11, 52(a0)
	ret

rt_sysAllocate:
	# The heap starts where the data ends. RARS's own would overlap data of more than 192 KiB.
	lw	t0, rt_heapUsed
	la	t1, rt_heap
	add	t1, t1, t0
	li	t2, 0x10400000	# the end of RARS's memory for data
	sub	t2, t2, t1
	bgtu	a0, t2, rt_heapFull
	add	t0, t0, a0
	addi	t0, t0, 7
	andi	t0, t0, -8
	sw	t0, rt_heapUsed, t2
	mv	a0, t1
	ret
rt_heapFull:
	li	a0, 0
	ret
	.data
rt_heapUsed:
	.word 0
	.align 3
rt_heap:
	.word 0
	.text
