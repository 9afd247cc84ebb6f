"""Runs test programs in every mode, and compares their output, errors and status with what they expect."""
import argparse
import difflib
import subprocess
import sys
import tempfile
from pathlib import Path

import expectations
from expectations import Run

MODES = {
    "O0": ["-O0"],
    "O2": ["-O2", "--verify"],
    "rv32": ["--target", "rv32"],
    "interpret-O0": ["--interpret", "-O0"],
    "interpret-O2": ["--interpret", "-O2"],
    "c": ["--emit", "c"],
    "stress-O0": ["--stress-gc", "-O0"],
    "stress-O2": ["--stress-gc", "-O2"],
    "stress-interpret": ["--stress-gc", "--interpret", "--target", "rv32"],
    "rars-O0": ["--target", "rars", "-O0"],
    "rars-O2": ["--target", "rars", "-O2", "--verify"],
}
# RARS is slow, so tests/rars chooses the programs for it.
USUAL_MODES = [mode for mode in MODES if not mode.startswith("rars")]
RARS_RUNNER = Path(__file__).resolve().parent.parent / "rars" / "rars.js"
HAVE_ONLY_INTEGERS = [".ci", ".stl", ".min", ".c++", ".gr", ".cpy"]


def difference(what: str, expected: bytes, actual: bytes) -> list[str]:
    old, new = (text.decode(errors="backslashreplace").split("\n") for text in (expected, actual))
    return list(difflib.unified_diff(old, new, f"expected {what}", f"actual {what}", n=1, lineterm=""))[:30]


def faults(command: list[str], folder: Path, run: Run) -> list[str]:
    try:
        done = subprocess.run(command, cwd=folder, input=run.input, capture_output=True, timeout=60)
    except subprocess.TimeoutExpired:
        return ["no answer in a minute"]
    found = difference("output", run.output, done.stdout) + difference("errors", run.errors, done.stderr)
    if done.returncode != run.status:
        found.append(f"status {done.returncode}, expected {run.status}")
    return found


def prepare(floorc: list[str], source: Path, scratch: Path) -> list[str]:
    """Compiles, unless floorc is to interpret, and returns the command that runs the program."""
    if "--interpret" in floorc:
        return [*floorc, source.name]
    program = str(scratch / "program")
    subprocess.run([*floorc, source.name, "-o", program], cwd=source.parent, check=True)
    if "rars" in floorc:
        return ["node", str(RARS_RUNNER), program]
    if "--emit" in floorc:
        subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-O1", "-xc", program, "-o",
                        program + "-native"], check=True)
        return [program + "-native"]
    return ["qemu-riscv32" if "rv32" in floorc else "qemu-riscv64", program]


def applies(mode: str, source: Path) -> bool:
    if mode.startswith("stress"):
        return source.suffix.startswith(".lat") or "new " in source.read_text(encoding="utf-8")
    return mode != "c" or source.suffix in HAVE_ONLY_INTEGERS


def passes(floorc: Path, source: Path, modes: list[str], flags: list[str], scratch: Path) -> bool:
    expected = expectations.read(source)
    seen: list[list[str]] = []
    for mode in modes:
        if not applies(mode, source) or {mode, mode.split("-")[0]} & set(expected.skipped):
            continue
        command = prepare([str(floorc), *MODES[mode], *flags, *expected.flags], source, scratch)
        for run in expected.runs:
            if found := faults(command, source.parent, run):
                print(f"{source} [{mode}], given {run.input[:60]!r}:", *(["as above"] if found in seen else found),
                      sep="\n    ")
                seen.append(found)
    return not seen


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("floorc", type=Path)
    parser.add_argument("sources", nargs="+", type=Path)
    parser.add_argument("--mode", action="append", choices=MODES)
    parser.add_argument("--flag", action="append", default=[], help="an option for floorc")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        results = [passes(args.floorc.resolve(), source, args.mode or USUAL_MODES, args.flag, Path(scratch))
                   for source in args.sources]
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
