"""What a test program is expected to do.

NAME.in and NAME.out beside it are its input and output. Or it says so itself, in comments that end their lines:

    prints: TEXT                 the next line of output; " | " separates several lines
    input: TEXT                  likewise for input
    fails: TEXT                  it ends in this run-time error, on this line
    stops: TEXT                  likewise, for an error that names no line
    status: N                    its exit status, if not 0 or 3
    flags: OPTION...             for floorc
    skip: MODE...                modes that it is not run in; "stress" and "interpret" each mean several
    given "INPUT" prints: TEXT   a run of its own, with more input and more output
    given "INPUT" fails: TEXT    likewise, with an error. INPUT takes Python's escapes
"""
import re
from dataclasses import dataclass, field, replace
from pathlib import Path

DIRECTIVE = re.compile(
    r'(?:\(\*|#\$?|//|\{) (?:given "(.*?)" )?(prints|input|fails|stops|status|flags|skip): ?(.*?)'
    r'(?: \*\)| #[#$]?| \})?$')


@dataclass
class Run:
    """One run of a program, in a folder where the source is called by its bare name."""
    input: bytes = b""
    output: bytes = b""
    errors: bytes = b""
    status: int = 0


@dataclass
class Expectations:
    runs: list[Run] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)


def beside(source: Path, suffix: str) -> bytes:
    path = source.with_suffix(suffix)
    return path.read_bytes() if path.exists() else b""


def extend(run: Run, kind: str, text: str, source: Path, line: int) -> None:
    lines = (text.replace(" | ", "\n") + "\n").encode()
    if kind == "prints":
        run.output += lines
    elif kind == "input":
        run.input += lines
    elif kind == "status":
        run.status = int(text)
    else:
        place = f"{source.name}:{line}" if kind == "fails" else source.name
        run.errors, run.status = f"{place}: runtime error: {text}\n".encode(), 3


def read(source: Path) -> Expectations:
    expected = Expectations()
    common = Run(beside(source, ".in"), beside(source, ".out"))
    given: dict[str, list[tuple[str, str, int]]] = {}
    for line, words in enumerate(source.read_text(encoding="utf-8").split("\n"), 1):
        found = DIRECTIVE.search(words)
        if not found:
            continue
        more_input, kind, text = found.groups()
        if more_input is not None:
            given.setdefault(more_input, []).append((kind, text, line))
        elif kind == "flags":
            expected.flags += text.split()
        elif kind == "skip":
            expected.skipped += text.split()
        else:
            extend(common, kind, text, source, line)

    for more_input, directives in given.items():
        run = replace(common, input=common.input + more_input.encode().decode("unicode_escape").encode("latin-1"))
        for kind, text, line in directives:
            extend(run, kind, text, source, line)
        expected.runs.append(run)
    expected.runs = expected.runs or [common]
    if expected.runs == [Run()]:
        raise ValueError(f"{source} expects nothing")
    return expected
