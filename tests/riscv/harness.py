"""Runs a program of three-address code in the interpreter and through the back end, and compares."""

import subprocess
import tempfile
from pathlib import Path

RARS_RUNNER = Path(__file__).parent.parent / "rars" / "rars.js"
TOOL_OPTIONS = {
    "rv64": ("-march=rv64gc", "-mabi=lp64d", "elf64lriscv", "qemu-riscv64"),
    "rv32": ("-march=rv32imfd", "-mabi=ilp32d", "elf32lriscv", "qemu-riscv32"),
}

Outcome = tuple[int, bytes, bytes]


def run(*command: str | Path, stdin: bytes = b"") -> Outcome:
    try:
        done = subprocess.run(command, input=stdin, capture_output=True, timeout=300, check=False)
    except subprocess.TimeoutExpired:
        return -1, b"", b"timed out"
    return done.returncode, done.stdout, done.stderr


def run_compiled(run_tac: str, text: str, target: str, form: str) -> Outcome:
    """What the program does, or else what the first tool to fail or to warn says."""
    status, assembly, messages = run(run_tac, target, form, stdin=text.encode())
    if status != 0:
        return status, b"", messages
    with tempfile.TemporaryDirectory() as folder:
        source, module, program = (Path(folder, name) for name in ("a.s", "a.o", "a"))
        source.write_bytes(assembly)
        if target == "rars":
            return run("node", RARS_RUNNER, source)
        architecture, abi, emulation, emulator = TOOL_OPTIONS[target]
        outcome = run("riscv64-linux-gnu-as", architecture, abi, source, "-o", module)
        if outcome == (0, b"", b""):
            outcome = run("riscv64-linux-gnu-ld", "-m", emulation, module, "-o", program)
        return run(emulator, program) if outcome == (0, b"", b"") else outcome


def agrees(name: str, run_tac: str, text: str, target: str, forms: list[str]) -> bool:
    expected = run(run_tac, "interpret", "plain", stdin=text.encode())
    if expected[0] not in (0, 3) or not expected[1]:
        print(f"{name}: the interpreter gave {expected}", flush=True)
        return False
    for form in forms:
        if (got := run_compiled(run_tac, text, target, form)) != expected:
            print(f"{name}, {target}, {form}:", f"expected {str(expected)[:300]}", f"got      {str(got)[:600]}",
                  sep="\n  ", flush=True)
            return False
    return True
