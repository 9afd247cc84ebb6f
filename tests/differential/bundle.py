"""Runs many trials for the price of a few processes.

Starting floorc, the assembler, the linker and QEMU takes far longer than they then spend on one small program.
So one process compiles all the programs, and their assembly files, each with its labels made unique, go into one
executable for each target. This only ever passes a trial: one that it does not pass is made again by itself.
"""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence

from trials import Mode, Program, Result, Tools, execute, judge

SEPARATOR = b"\x1e"
# Each of floorc's labels holds one of these, and no generated string does.
LABEL_MARKS = (b".L", b"f_", b"g_", b"rt_")
# Each program maps a stack of its own, and they must all fit in a 32-bit address space.
USUAL_STACK, SMALL_STACK = b"stackPiece, 0x1000000", b"stackPiece, 0x200000"
EXIT, RETURN = b"li a7, .Lrt_exitGroup", b"tail programEnded"
MAX_STEPS = "100000000"
SECONDS_ALLOWED = 60

Trial = tuple[Program, Mode]
# A program's assembly, and the name of the file that it reads.
Job = tuple[bytes, str]


@dataclass(frozen=True)
class Machine:
    assembler_flags: tuple[str, ...]
    emulation: str
    qemu: str


WIDE = Machine(("-march=rv64gc", "-mabi=lp64d"), "elf64lriscv", "qemu-riscv64")
NARROW = Machine(("-march=rv32imfd", "-mabi=ilp32d"), "elf32lriscv", "qemu-riscv32")


def results_of(command: Sequence[object], folder: Path) -> list[Result]:
    """Of as many commands as a batch got through."""
    batch = execute(command, folder, SECONDS_ALLOWED)
    pieces = (b"@" + batch.output).split(SEPARATOR)
    return [
        Result(after[0] - ord("@"), piece[1:], errors)
        for piece, after, errors in zip(pieces, pieces[1:], batch.errors.split(SEPARATOR))
        if after
    ]


def renamed(assembly: bytes, number: int) -> bytes:
    assembly = assembly.replace(b"_start", b"rt_start").replace(USUAL_STACK, SMALL_STACK).replace(EXIT, RETURN)
    # Sections of its own keep a program's code together, and the assembler quick.
    assembly = re.sub(rb"(?m)^\s*\.text$", b'.section .text.0, "ax"', assembly)
    assembly = assembly.replace(b".section .text.", b".section .text.%d." % number)
    for mark in LABEL_MARKS:
        assembly = assembly.replace(mark, b"%s%dx" % (mark, number))
    return assembly + b"".join(b".purgem %s\n" % name for name in re.findall(rb"\.macro (\w+)", assembly))


def run_together(jobs: list[Job], machine: Machine, folder: Path) -> dict[Job, Result]:
    entries = b"".join(b".word %s, input%d\n" % (renamed(b"_start", n), n) for n in range(len(jobs)))
    parts = [Path(__file__).with_name("launcher.s").read_bytes(), b".balign 4\nprograms:\n", entries, b".word 0\n"]
    parts += [b'input%d: .string "%s"\n' % (n, name.encode()) for n, (_, name) in enumerate(jobs)]
    (folder / "bundle.s").write_bytes(b"".join(parts + [renamed(text, n) for n, (text, _) in enumerate(jobs)]))
    for command in (
        ["riscv64-linux-gnu-as", *machine.assembler_flags, "bundle.s", "-o", "bundle.o"],
        ["riscv64-linux-gnu-ld", "-m", machine.emulation, "-static", "--no-relax", "-s", "bundle.o", "-o", "bundle"],
    ):
        if execute(command, folder, SECONDS_ALLOWED).status != 0:
            return {}
    return dict(zip(jobs, results_of([machine.qemu, "bundle"], folder)))


def can_take(program: Program, mode: Mode) -> bool:
    """The interpreter would read the input of the whole batch, and RARS is another machine."""
    return not mode.is_rars and (mode.is_native or program.expectation(mode).input is None)


def input_name(program: Program, mode: Mode) -> str:
    given = program.expectation(mode).input
    return given.name if given else os.devnull


def doubtful(trials: list[Trial], tools: Tools, folder: Path) -> list[Trial]:
    """The trials that did not pass. The programs are in the folder."""
    lines = []
    for program, mode in trials:
        action = ["-S", "-o", "-"] if mode.is_native else ["--interpret", "--max-steps", MAX_STEPS]
        lines.append("\t".join([*action, *tools.options(program, mode), program.path.name]) + "\n")
    (folder / "commands").write_text("".join(lines))
    results: list[Optional[Result]] = [*results_of([tools.batch, "commands"], folder)]
    results += [None] * (len(trials) - len(results))

    for machine in (WIDE, NARROW):
        jobs = {
            i: (result.output, input_name(program, mode))
            for i, ((program, mode), result) in enumerate(zip(trials, results))
            if result and mode.is_native and mode.is_narrow == (machine is NARROW)
        }
        ran = run_together(list(dict.fromkeys(jobs.values())), machine, folder) if jobs else {}
        for i, job in jobs.items():
            results[i] = ran.get(job)
    return [trial for trial, result in zip(trials, results) if not result or judge(result, *trial)]
