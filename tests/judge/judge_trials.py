#!/usr/bin/env python3
"""Tries floorjudge on student.py: a right compiler must pass, and a planted bug must be found.

usage: judge_trials.py BUILD-FOLDER [TRIAL...] [-- FLOORJUDGE'S OPTIONS]

A trial is a bug's name, or LANGUAGE/LAYOUT for a right compiler. `bugs` and `layouts` stand for all of each kind,
and both are run by default.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from bugs import BUGS
from layouts import LAYOUTS
from student import COURSE

STUDENT = Path(__file__).resolve().with_name("student.py")
OTHER_LANGUAGES = ["floor2009", "latte-flat", "latte"]


def judge(build: Path, language: str, options: list[str], *student: str) -> tuple[int, Any]:
    command = [str(build / "floorjudge"), "-x", language, "--json", "-", *options, "--",
               sys.executable, "-S", str(STUDENT), "-x", language, *student]
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(command, cwd=folder, env={**os.environ, "FLOORC": str(build / "floorc")},
                              capture_output=True, text=True)
    if done.returncode not in (0, 1):
        sys.exit(f"floorjudge ended with status {done.returncode}:\n{done.stderr}")
    report = json.loads(done.stdout)
    report["text"] = done.stderr
    return done.returncode, report


def try_right_compiler(build: Path, trial: str, options: list[str]) -> str:
    """Says what is wrong, or nothing. The assembly is the same in every layout, so is made with only the first."""
    language, layout = trial.split("/")
    kinds = [] if layout == next(iter(LAYOUTS)) else ["--make", "quads"]
    status, report = judge(build, language, options, "--layout", layout, *kinds)
    is_clean = status == 0 and report["passed"] > 0 and "Could not tell" not in report["text"]
    return "" if is_clean else report["text"]


def try_bug(build: Path, name: str, options: list[str]) -> str:
    bug = BUGS[name]
    status, report = judge(build, bug.language, options, "--bug", name)
    faults = report["faults"]
    is_found = status == 1 and 1 <= len(faults) <= bug.faults and all(
        fault["where"] == bug.where and len(fault["program"].splitlines()) <= bug.lines for fault in faults)
    return "" if is_found else report["text"]


def expand(names: list[str]) -> list[str]:
    groups = {
        "bugs": list(BUGS),
        "layouts": [f"{language}/{layout}" for language in COURSE for layout in LAYOUTS]
        + [f"{language}/{next(iter(LAYOUTS))}" for language in OTHER_LANGUAGES],
    }
    return [trial for name in names or groups for trial in groups.get(name, [name])]


def main() -> int:
    words = sys.argv[1:]
    divide = words.index("--") if "--" in words else len(words)
    if divide == 0:
        sys.exit(__doc__)
    build, options = Path(words[0]).resolve(), words[divide + 1:]
    failures = 0
    for trial in expand(words[1:divide]):
        complaint = (try_right_compiler if "/" in trial else try_bug)(build, trial, options)
        print(f"{trial}: {'FAILED' if complaint else 'ok'}\n{complaint}".rstrip(), flush=True)
        failures += bool(complaint)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
