#!/usr/bin/env python3
"""A stand-in for a student's compiler, to test floorjudge with. It wraps the floorc that $FLOORC names, and is a
right compiler unless it is given a bug.

usage: student.py [--layout NAME] [--bug NAME] [--habit NAME]... [--word WORD] [--make KIND,...] -x LANGUAGE SOURCE
       student.py --list layouts|bugs|habits

The kinds are quads, assembly (for RARS), mips, c and executable. A bug implies its language and its kind of file.
--word chooses the programs on which a habit such as `hang` shows, and is `while` by default.
"""
from __future__ import annotations

import getopt
import os
import re
import subprocess
import sys

from bugs import BUGS, UNDECLARED, Bug
from habits import HABITS, LATC_RUNTIME, READINGS, misbehave, output_names
from layouts import LAYOUTS, write_quads
from quads import Quad, read_quads

# The languages that have quads, with their comments and their smallest programs.
C_COMMENT = r"//.*|/\*[\s\S]*?\*/"
COURSE = {
    "cimple": (r"#[^#]*#", "program NAME { declare a; a := 1 }."),
    "starlet": (C_COMMENT, "program NAME declare a; a := 1 endprogram"),
    "minimalpp": (C_COMMENT, "program NAME { declare a; a := 1 }"),
    "casepp": (C_COMMENT, "program NAME { declare a; a := 1 }"),
    "greekpp": (r"\{[^}]*\}",
                "πρόγραμμα NAME δήλωση a αρχή_προγράμματος a := 1 τέλος_προγράμματος"),
    "cpy": (r"##[\s\S]*?##", "#def main\n#int a\na = 1"),
    "cutepy": (r"#\$[\s\S]*?#\$", 'def main_a(): #{ print(1); #} if __name__ == "__main__": main_a();'),
}
SEMANTIC_ERRORS = {*UNDECLARED, "Redeclared", "ArgumentCount"}
NO_BUG = Bug("", "", "")


class Refusal(Exception):
    pass


class Student:
    def __init__(self, options: list[tuple[str, str]]) -> None:
        last = dict(options)
        self.bug = BUGS[last["--bug"]] if "--bug" in last else NO_BUG
        self.layout = LAYOUTS[last.get("--layout", "commas")]
        self.habits = {name for option, names in options if option == "--habit" for name in names.split(",")}
        self.word = last.get("--word", "while")
        self.language = self.bug.language or last["-x"]
        self.kinds = last["--make"].split(",") if "--make" in last else self.usual_kinds()
        for name in self.habits - HABITS.keys():
            raise KeyError(name)

    def usual_kinds(self) -> list[str]:
        if "parser-only" in self.habits:
            return []
        if "latc" in self.habits or self.bug.where == "executable":
            return ["assembly", "executable"] if "latc" in self.habits else ["executable"]
        kinds = ["quads", "assembly"] if self.language in COURSE else ["assembly"]
        return kinds + ["c"] * (self.bug.where == "c") + ["symbols"] * ("symbols" in self.habits)

    def floorc(self, source: str, *options: str) -> bytes:
        readings = [READINGS[habit] for habit in self.habits & READINGS.keys()]
        command = [os.environ["FLOORC"], "-w", "-O0", "-x", self.language, *readings, *options, "-"]
        result = subprocess.run(command, input=source.encode(errors="surrogateescape"), capture_output=True)
        if result.returncode == 1:
            raise Refusal(result.stderr.decode())
        if result.returncode != 0:
            raise RuntimeError(result.stderr.decode())
        return result.stdout

    def emit(self, source: str, stage: str) -> str:
        return self.floorc(source, "--emit", stage).decode()

    def has_only(self, source: str, codes: set[str]) -> bool:
        """Whether the program is wrong, and all its errors have these codes."""
        try:
            self.floorc(source, "--check", "--diagnostics-format", "json")
        except Refusal as refusal:
            return set(re.findall(r'"severity": "error", "code": "(\w+)"', str(refusal))) <= codes
        return False

    def without_comments(self, source: str) -> str:
        return re.sub(COURSE[self.language][0] if self.language in COURSE else C_COMMENT, " ", source)

    def valid_twin(self, source: str) -> str:
        """floorc makes nothing from a wrong program, so a valid one of the same name is compiled in its place."""
        name = re.search(r"(?:program|πρόγραμμα)\s+(\w+)", self.without_comments(source))
        return COURSE[self.language][1].replace("NAME", name[1] if name else "t")

    def front_end(self, source: str) -> str:
        bug = self.bug
        if bug.overlooks and self.has_only(source, set(bug.overlooks)):
            return self.valid_twin(source)
        if bug.source or bug.refuses_text or not self.kinds:
            self.floorc(source, "--check")
        if (bug.refuses_text and re.search(bug.refuses_text, self.without_comments(source))
                or bug.refuses_quads and bug.refuses_quads(read_quads(self.emit(source, "quads")))):
            raise KeyError("variables") if bug.crashes else Refusal("Syntax error: unexpected token\n")
        return source

    def quads(self, source: str) -> list[Quad]:
        quads = read_quads(self.emit(source, "quads"))
        if self.bug.quads:
            self.bug.quads(quads)
        return quads

    def listing(self, source: str) -> str:
        if self.language not in COURSE:
            return self.emit(source, "quads")
        text = write_quads(self.quads(source), self.layout, self.language)
        return f"QUADS:\n{text}\nSYMBOL TABLE:\n{self.emit(source, 'symbols')}" if self.layout.has_sections else text

    def assembly(self, source: str) -> str:
        target = "rv64" if "latc" in self.habits else "rars"
        text = self.floorc(source, "-S", "--target", target, "-o", "-").decode()
        if not self.bug.assembly:
            return text
        # The runtime's routines stay right, so that the bug shows only where the program has its cause.
        program, heading, runtime = text.partition("# From here on")
        return self.bug.assembly(program) + heading + runtime

    def make(self, kind: str, source: str, path: str) -> None:
        if self.bug.source and self.bug.where in ("quads", "assembly" if kind == "mips" else kind):
            source = self.bug.source(source)
        if kind == "executable":
            self.floorc(source, "-o", path)
        elif kind == "mips":
            from mips import write_mips
            rounds_down = "truncate" not in self.habits
            write(path, write_mips(self.quads(source), self.emit(source, "symbols"), rounds_down))
        elif kind in ("quads", "assembly"):
            write(path, self.listing(source) if kind == "quads" else self.assembly(source))
        else:
            write(path, self.emit(source, kind))

    def refuse(self, source: str, names: dict[str, str], message: str) -> int:
        if "latc" in self.habits:
            sys.stderr.write("ERROR\n" + message)
            return 1
        if "quads-before-error" in self.habits and self.has_only(source, SEMANTIC_ERRORS):
            write(names["quads"], self.listing(self.valid_twin(source)))
        elif "partial-files" in self.habits:
            write(names["quads"], "".join(self.listing(self.valid_twin(source)).splitlines(keepends=True)[:2]))
            write(names["assembly"], '.data\nstr_nl: .asciz "\\n"\n.text\nL0:\n\tj Lmain\n')
        sys.stdout.write(message)
        return 0 if "exit-0" in self.habits else 1

    def compile(self, path: str) -> int:
        with open(path, encoding="utf-8", errors="surrogateescape") as file:
            source = file.read()
        if "latc" in self.habits and not os.path.exists(LATC_RUNTIME):
            return self.refuse(source, {}, f"cannot find {LATC_RUNTIME}: No such file or directory\n")
        if re.search(rf"(?<!\w){re.escape(self.word)}(?!\w)", self.without_comments(source)):
            misbehave(self.habits)
        names = output_names(path, self.habits)
        try:
            accepted = self.front_end(source)
            for kind in self.kinds:
                self.make(kind, accepted, names[kind])
        except Refusal as refusal:
            return self.refuse(source, names, str(refusal))
        if "late-crash" in self.habits:
            raise AttributeError("'NoneType' object has no attribute 'close'")
        if "latc" in self.habits:
            sys.stderr.write("OK\n")
        elif "silent" not in self.habits:
            print("Compilation completed successfully.")
        return 1 if "exit-1" in self.habits else 0


def write(path: str, text: str) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.write(text)


def rows_of(table: str) -> list[str]:
    return {
        "layouts": list(LAYOUTS),
        "bugs": [f"{name}\t{bug.language}\t{bug.where}\t{bug.about}" for name, bug in BUGS.items()],
        "habits": [f"{name}\t{about}" for name, about in HABITS.items()],
    }[table]


def main() -> int:
    try:
        options, sources = getopt.gnu_getopt(sys.argv[1:], "x:",
                                             ["layout=", "bug=", "habit=", "word=", "make=", "list="])
        if "--list" in dict(options):
            print("\n".join(rows_of(dict(options)["--list"])))
            return 0
        student = Student(options)
        [path] = [input("Name of the source file: ")] if "asks-name" in student.habits else sources
    except (getopt.GetoptError, KeyError, ValueError) as error:
        sys.stderr.write(f"student.py: unknown or missing: {error}\n\n{__doc__}")
        return 2
    return student.compile(path)


if __name__ == "__main__":
    sys.exit(main())
