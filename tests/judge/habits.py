"""Habits of students' compilers that are no bugs in what they make, but that a judge must live with."""
from __future__ import annotations

import os
import subprocess
import sys
import time

HABITS = {
    "fixed-names": "writes intermediate_code.int and final_code.asm in the working folder",
    "odd-names": "writes 'Intermediate Code' and 'Final Code' in the working folder",
    "added-extension": "writes t.ci.int and t.ci.s",
    "first-dot": "cuts the source's path at its first dot",
    "symbols": "also writes a symbol table",
    "asks-name": "reads the source's name from standard input",
    "silent": "says nothing on success",
    "exit-0": "exits with 0 after an error",
    "exit-1": "exits with 1 on success",
    "late-crash": "crashes after writing its files",
    "partial-files": "leaves the start of its files after an error",
    "quads-before-error": "writes whole quads before it notices a wrong name or call",
    "parser-only": "makes nothing, and only says whether the program is right",
    "latc": "keeps to Latte's convention, and needs lib/runtime.o in the working folder",
    "inclusive": "greek++: a counted loop runs for its bound too",
    "repeat-while": "greek++: a repeat loop ends when its condition is false",
    "truncate": "cpy, CutePy: division rounds towards zero",
    "hang": "never ends on a program with the chosen word",
    "flood": "prints without end on a program with the chosen word",
    "wait": "waits for input on a program with the chosen word",
    "crash": "crashes on a program with the chosen word",
    "child": "leaves a child running on a program with the chosen word",
}

READINGS = {
    "inclusive": "--for-bound=inclusive",
    "repeat-while": "--repeat-until=false",
    "truncate": "--division=truncate",
}

# Even if the judge fails to stop them, these processes do not stay for ever.
LONGEST_STAY = 300
# The child has this in its command line, so that a test can look for it.
CHILD_MARK = "floorjudge-test-child"
LATC_RUNTIME = os.path.join("lib", "runtime.o")


def misbehave(habits: set[str]) -> None:
    if "child" in habits:
        subprocess.Popen([sys.executable, "-c", f"import time; time.sleep({LONGEST_STAY})", CHILD_MARK])
    if "hang" in habits:
        time.sleep(LONGEST_STAY)
    if "flood" in habits:
        end = time.monotonic() + LONGEST_STAY
        while time.monotonic() < end:
            sys.stdout.write("token: ;\n" * 1000)
    if "wait" in habits:
        input("Press Enter to go on: ")
    if "crash" in habits:
        raise IndexError("list index out of range")


def output_names(source: str, habits: set[str]) -> dict[str, str]:
    """The file for each thing that can be made."""
    stem = source.split(".")[0] if "first-dot" in habits else os.path.splitext(source)[0]
    quads, assembly = stem + ".int", stem + ".asm"
    if "fixed-names" in habits:
        quads, assembly = "intermediate_code.int", "final_code.asm"
    elif "odd-names" in habits:
        quads, assembly = "Intermediate Code", "Final Code"
    elif "added-extension" in habits:
        quads, assembly = source + ".int", source + ".s"
    elif "latc" in habits:
        assembly = stem + ".s"
    return {"quads": quads, "assembly": assembly, "mips": assembly, "c": stem + ".c", "executable": stem,
            "symbols": stem + ".sym"}


def install_latc(folder: str, *options: str) -> None:
    """Makes a folder as Latte's students hand it in: ./latc works only from there, because it needs lib/."""
    import shlex
    os.makedirs(os.path.join(folder, "lib"), exist_ok=True)
    with open(os.path.join(folder, LATC_RUNTIME), "w", encoding="utf-8") as runtime:
        runtime.write("This stands for the runtime.\n")
    student = os.path.join(os.path.dirname(os.path.abspath(__file__)), "student.py")
    command = shlex.join([sys.executable, student, "--habit", "latc", *options, "-x", "latte"])
    with open(os.path.join(folder, "latc"), "w", encoding="utf-8") as script:
        script.write(f'#!/bin/sh\nexec {command} "$@"\n')
    os.chmod(script.name, 0o755)
