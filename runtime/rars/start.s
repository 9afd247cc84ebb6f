# Open this file in RARS, with its default settings: 64 bit off, and the Default memory configuration.
# Or run: java -jar rars.jar nc me ae2 se4 FILE
	.text
	add	t0, sp, sp	# overflows only if registers have 32 bits and memory is not compact
	bltz	t0, rt_start
	call	rt_wrongSetting
rt_start:
	la	gp, rt_globals
	li	tp, 0x7fc10000	# the stack has overflowed when sp is below this
	andi	sp, sp, -16
	call	rt_program
	call	rt_finish

rt_wrongSetting:
	la	a1, rt_not64Bit
	li	a2, 55
	srli	t0, sp, 16	# compact memory has addresses of 16 bits
	bnez	t0, rt_refuse
	la	a1, rt_notCompact
	li	a2, 73
rt_refuse:
	li	a0, 2
	li	a7, 64	# write a2 bytes at address a1 to file a0
	ecall
	li	a0, 2
	li	a7, 93	# exit with the status in a0
	ecall
	.data
rt_not64Bit:	.string "In RARS, turn off Settings > 64 bit (the option rv64).\n"
rt_notCompact:	.string "In RARS, set Settings > Memory Configuration (the option mc) to Default.\n"

rt_finish:
	li	a7, 93	# exit with the status in a0
	ecall

rt_printInteger:
	li	a7, 1	# print the integer in a0
	ecall
	li	a0, 10	# a line end
	li	a7, 11	# print the character in a0
	ecall
	ret

rt_writeInteger:
	li	a7, 1	# print the integer in a0
	ecall
	ret

rt_writeChar:
	li	a7, 11	# print the character in a0
	ecall
	ret

rt_writeString:
	mv	a1, a0
rt_findStringEnd:
	sub	a2, a0, a1
	lbu	t0, 0(a0)
	addi	a0, a0, 1
	bnez	t0, rt_findStringEnd
	li	a0, 1
	li	a7, 64	# write a2 bytes at address a1 to file a0
	ecall
	ret

rt_writeBytes:
	mv	a2, a1
	mv	a1, a0
	li	a0, 1
	li	a7, 64	# write a2 bytes at address a1 to file a0
	ecall
	ret

rt_readInteger:
	li	a7, 5	# read an integer into a0
	ecall
	ret

rt_readWord:
	li	a7, 5	# read an integer into a0
	ecall
	ret

rt_sysFail:	# a0 is the place and a1 the message
	mv	s0, a1
	jal	rt_sysReportText
	mv	a0, s0
	jal	rt_sysReportText
	j	rt_sysEndError

rt_sysEndError:
	la	a0, rt_lineEnd
	jal	rt_sysReportText
	li	a0, 3
	li	a7, 93	# exit with the status in a0
	ecall
	.data
rt_lineEnd:	.string "\n"

rt_sysReportInteger:
	mv	t0, a0
	addi	a0, sp, -1	# the text is built below sp, from its end
	sb	zero, 0(a0)
	li	t1, 10
rt_nextDigit:
	mv	t3, t0
	rem	t2, t0, t1
	div	t0, t0, t1
	bgez	t2, rt_storeDigit
	neg	t2, t2
rt_storeDigit:
	addi	t2, t2, 48	# '0'
	addi	a0, a0, -1
	sb	t2, 0(a0)
	bnez	t0, rt_nextDigit
	bgez	t3, rt_sysReportText
	li	t2, 45	# '-'
	addi	a0, a0, -1
	sb	t2, 0(a0)
	j	rt_sysReportText

rt_sysReportText:
	mv	a1, a0
rt_findTextEnd:
	sub	a2, a0, a1
	lbu	t0, 0(a0)
	addi	a0, a0, 1
	bnez	t0, rt_findTextEnd
	li	a0, 2
	li	a7, 64	# write a2 bytes at address a1 to file a0
	ecall
	ret

rt_sysWriteInteger:
	li	a7, 1	# print the integer in a0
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
	.align 2
rt_heapUsed:	.word 0
