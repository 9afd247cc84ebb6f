#!/usr/bin/env python3
"""Runs a gdb session through `floorc --debug`, and checks what gdb says.

A session's first line is floorc's arguments. After that, a line that starts with `> ` is a command for gdb, and any
other is text that must come next in the output, in which `...` stands for anything within a line.
"""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "docs/debugging.md"


def converse(command: list[str], folder: Path, typed: str) -> subprocess.CompletedProcess[str]:
    # In a session of its own it has no terminal, so gdb reads standard input.
    return subprocess.run(command, cwd=folder, input=typed, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", start_new_session=True, timeout=120, check=False)


def converse_by_hand(floorc: list[str], target: str, folder: Path, typed: str) -> subprocess.CompletedProcess[str]:
    """Follows the manual's recipe, with the options that it gives each of the three commands."""
    recipe = MANUAL.read_text(encoding="utf-8").split("## By hand")[1].split("```")[1]
    compiler, emulator, debugger = map(shlex.split, recipe.replace("\\\n", "").strip().splitlines())
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        subprocess.run([*floorc, *compiler[1:-1], "-o", scratch / "program"], cwd=folder, check=True)
        emulator[0] = emulator[0].replace("64", target.removeprefix("rv"))
        emulator.remove("&")
        with subprocess.Popen(emulator, cwd=scratch, stdin=subprocess.DEVNULL) as program:
            try:
                while program.poll() is None and not (scratch / "gdb.socket").exists():
                    time.sleep(0.02)
                return converse(debugger, scratch, typed)
            finally:
                program.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("floorc", type=Path)
    parser.add_argument("session", type=Path)
    parser.add_argument("--target", default="rv64")
    parser.add_argument("--by-hand", action="store_true", help="start gdb as docs/debugging.md says to")
    options = parser.parse_args()
    session = options.session.resolve()
    arguments, *lines = session.read_text(encoding="utf-8").splitlines()
    typed = "set width 0\n" + "".join(line[2:] + "\n" for line in lines if line.startswith("> "))
    floorc = [str(options.floorc.resolve()), *arguments.split(), "--target", options.target]
    if options.by_hand:
        done = converse_by_hand(floorc, options.target, session.parent, typed)
    else:
        done = converse([*floorc, "--debug"], session.parent, typed)
    rest = done.stdout
    for expected in (line for line in lines if line and not line.startswith("> ")):
        found = re.search(".*".join(map(re.escape, expected.split("..."))) + "$", rest, re.M)
        if not found:
            sys.exit(f"{done.stdout}\n{session.name}: missing from the output, or out of order: {expected}")
        rest = rest[found.end():]
    sys.exit(done.returncode)


if __name__ == "__main__":
    main()
