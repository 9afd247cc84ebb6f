#!/usr/bin/env python3
"""Runs a gdb session through `floorc --debug`, and checks what gdb says.

usage: run_session.py FLOORC SESSION [OPTION...]

A session's first line is floorc's arguments. After that, a line that starts with `> ` is a command for gdb, and any
other is text that must come next in the output, in which `...` stands for anything within a line.
"""

import re
import subprocess
import sys
from pathlib import Path


def main() -> None:
    floorc, session = (Path(argument).resolve() for argument in sys.argv[1:3])
    arguments, *lines = session.read_text(encoding="utf-8").splitlines()
    commands = ["set width 0"] + [line[2:] for line in lines if line.startswith("> ")]
    # In a session of its own it has no terminal, so gdb reads standard input.
    done = subprocess.run([floorc, "--debug", *arguments.split(), *sys.argv[3:]], cwd=session.parent,
                          input="\n".join(commands) + "\n", stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", start_new_session=True, timeout=120, check=False)
    rest = done.stdout
    for expected in (line for line in lines if line and not line.startswith("> ")):
        found = re.search(".*".join(map(re.escape, expected.split("..."))) + "$", rest, re.M)
        if not found:
            sys.exit(f"{done.stdout}\n{session.name}: missing from the output, or out of order: {expected}")
        rest = rest[found.end():]
    sys.exit(done.returncode)


if __name__ == "__main__":
    main()
