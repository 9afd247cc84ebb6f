"""One generated program, run in one mode, and judged against the generator's own result."""

import itertools
import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional, Sequence

EXTENSIONS = {
    "floor2009": ".flr",
    "cimple": ".ci",
    "starlet": ".stl",
    "greekpp": ".gr",
    "latte-flat": ".latb",
    "latte": ".lat",
    "casepp": ".c++",
    "minimalpp": ".min",
    "cpy": ".cpy",
    "cutepy": ".cpy",
}
PYTHON_LIKE = ("cpy", "cutepy")
RUN_TIME_ERROR = 3
SECONDS_ALLOWED = 20
SECONDS_TO_SHRINK = 60
SECONDS_FOR_RARS = 120
MAX_OUTPUT = 1 << 28
RARS = Path(__file__).parents[1] / "rars" / "rars.js"


class ToolFailure(Exception):
    """Something other than the compiler under test went wrong."""


@dataclass(frozen=True)
class Mode:
    flags: tuple[str, ...]
    is_native: bool = True

    @property
    def action(self) -> str:
        return "--run" if self.is_native else "--interpret"

    @property
    def is_narrow(self) -> bool:
        return "rv32" in self.flags or self.is_rars

    @property
    def is_rars(self) -> bool:
        return "rars" in self.flags

    @property
    def has_checks(self) -> bool:
        return "--no-checks" not in self.flags

    def adding(self, *flags: str) -> "Mode":
        return replace(self, flags=self.flags + flags)

    def __str__(self) -> str:
        return " ".join(self.flags if self.is_rars else [self.action, *self.flags])


REFERENCE_MODE = Mode(("-O0",), is_native=False)
STRESS_MODE = Mode(("-O2", "--stress-gc"))
RARS_MODES = [Mode((level, "--target", "rars")) for level in ("-O2", "-O0", "-O1")]


def native_modes(seed: int) -> list[Mode]:
    """-O1 and -Os share most of their passes, so they take turns: eight seeds each, as there are eight variants."""
    return [
        Mode((level, "--target", target, *checks))
        for checks in ((), ("--no-checks",))
        for target in ("rv64", "rv32")
        for level in ("-O2", "-Os" if seed // 8 % 2 else "-O1", "-O0")
    ]


@dataclass(frozen=True)
class Recipe:
    """All that floorgen needs to make a program again."""

    language: str
    seed: int
    size: Optional[int] = None
    variant: tuple[str, ...] = ()
    without: frozenset[int] = frozenset()
    # Only a long run has any.
    rounds: int = 0

    @property
    def name(self) -> str:
        return f"{self.language}-{self.seed}" + (f"-{self.rounds}-rounds" if self.rounds else "")

    def arguments(self) -> list[str]:
        arguments = ["-x", self.language, "--seed", str(self.seed)]
        if self.size:
            arguments += ["--size", str(self.size)]
        if self.rounds:
            arguments += ["--rounds", str(self.rounds)]
        arguments += self.variant
        if self.without:
            runs = itertools.groupby(enumerate(sorted(self.without)), lambda pair: pair[1] - pair[0])
            spans = [[number for _, number in run] for _, run in runs]
            arguments += ["--without", ",".join(f"{span[0]}-{span[-1]}" for span in spans)]
        return arguments


@dataclass(frozen=True)
class Expectation:
    output: bytes
    error_line: Optional[int]
    # The file that the program must be given, if it reads.
    input: Optional[Path]

    @staticmethod
    def read(stem: Path, reads: bool) -> "Expectation":
        line = Path(f"{stem}.error").read_text().strip()
        given = Path(f"{stem}.in") if reads else None
        return Expectation(Path(f"{stem}.out").read_bytes(), int(line) if line else None, given)


@dataclass(frozen=True)
class Program:
    recipe: Recipe
    path: Path
    wide: Expectation
    narrow: Expectation

    @property
    def uses_heap(self) -> bool:
        return self.recipe.language.startswith("latte") or b"new " in self.path.read_bytes()

    def expectation(self, mode: Mode) -> Expectation:
        return self.narrow if mode.is_narrow else self.wide

    def is_defined_in(self, mode: Mode) -> bool:
        return mode.has_checks or self.expectation(mode).error_line is None


@dataclass(frozen=True)
class Result:
    status: int
    output: bytes
    errors: bytes


def execute(
    command: Sequence[object], folder: Optional[Path] = None, seconds: int = SECONDS_ALLOWED, given: Optional[Path] = None
) -> Result:
    """A command that runs too long is stopped, and so is anything that it started."""
    words = [str(part) for part in command]
    # Files, unlike pipes, do not wake this process for every few lines.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors, open(given or os.devnull) as stdin:
        try:
            process = subprocess.Popen(
                words, stdin=stdin, stdout=output, stderr=errors, cwd=folder, start_new_session=True
            )
        except OSError as error:
            raise ToolFailure(f"cannot run {words[0]}: {error.strerror}") from error
        alarm = threading.Timer(seconds, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        try:
            status = process.wait()
        finally:
            alarm.cancel()
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
        output.seek(0)
        errors.seek(0)
        return Result(status, output.read(MAX_OUTPUT), errors.read(MAX_OUTPUT))


def output_of(command: Sequence[object], seconds: int = SECONDS_ALLOWED) -> bytes:
    result = execute(command, seconds=seconds)
    if result.status != 0:
        text = result.errors.decode(errors="replace")
        raise ToolFailure(f"{' '.join(map(str, command))} ended with status {result.status}\n{text}")
    return result.output


def first_difference(got: bytes, wanted: bytes) -> Optional[str]:
    if got == wanted:
        return None
    pairs = itertools.zip_longest(got.splitlines(True), wanted.splitlines(True), fillvalue=b"")
    for number, (line, right) in enumerate(pairs, 1):
        if line != right:
            return f"line {number} of the output is {line[:60]!r} instead of {right[:60]!r}"
    return None


def judge(result: Result, program: Program, mode: Mode) -> Optional[str]:
    """None if the result is right."""
    expected = program.expectation(mode)
    message = result.errors.decode(errors="replace").partition("\n")[0]
    if result.status != (0 if expected.error_line is None else RUN_TIME_ERROR):
        return "it does not end" if result.status == -signal.SIGKILL else f"status {result.status}: {message}"
    if expected.error_line is None and message:
        return f"unexpected message: {message}"
    if expected.error_line is not None and f":{expected.error_line}: runtime error: " not in message:
        return f"the error should be on line {expected.error_line}: {message}"
    return first_difference(result.output, expected.output)


@dataclass(frozen=True)
class Tools:
    floorc: Path
    floorgen: Path
    batch: Path
    flags: tuple[str, ...]

    def options(self, program: Program, mode: Mode) -> list[str]:
        division = [option for option in program.recipe.variant if option.startswith("--division")]
        return ["-w", "--verify", *division, *mode.flags, *self.flags]

    def generate(self, recipe: Recipe, stem: Path) -> Program:
        output_of([self.floorgen, *recipe.arguments(), "--save", stem])
        reads = "--input" in recipe.variant
        wide = Expectation.read(stem, reads)
        narrow = Expectation.read(Path(f"{stem}.32"), reads) if Path(f"{stem}.32.out").exists() else wide
        return Program(recipe, Path(f"{stem}{EXTENSIONS[recipe.language]}"), wide, narrow)

    def compile(self, program: Program, mode: Mode, target: Path) -> Result:
        return execute([self.floorc, *self.options(program, mode), program.path, "-o", target])

    def run(self, program: Program, mode: Mode) -> Result:
        given = program.expectation(mode).input
        if not mode.is_rars:
            return execute([self.floorc, mode.action, *self.options(program, mode), program.path], given=given)
        assembly = program.path.with_suffix(".asm")
        compiled = self.compile(program, mode, assembly)
        return compiled if compiled.status else execute(["node", RARS, assembly], None, SECONDS_FOR_RARS, given)

    def complaint(self, program: Program, mode: Mode) -> Optional[str]:
        return judge(self.run(program, mode), program, mode)

    def shrink(self, recipe: Recipe, mode: Mode, stem: Path) -> Program:
        """Leaves out ever shorter runs of statements, for as long as the program still goes wrong."""
        count = int(output_of([self.floorgen, *recipe.arguments(), "--statements"]))
        source = b""
        deadline = time.monotonic() + SECONDS_TO_SHRINK
        length = count
        while length > 1:
            length = (length + 1) // 2
            for start in reversed(range(0, count, length)):
                smaller = replace(recipe, without=recipe.without | set(range(start, min(start + length, count))))
                if smaller == recipe or time.monotonic() > deadline:
                    continue
                program = self.generate(smaller, stem)
                text = program.path.read_bytes()
                if text == source or (program.is_defined_in(mode) and self.complaint(program, mode)):
                    recipe, source = smaller, text
        return self.generate(recipe, stem)

    def suspects(self, program: Program, mode: Mode) -> list[str]:
        """The passes that the fault goes away without."""
        names = [line.split()[0] for line in output_of([self.floorc, "--list-passes"]).decode().splitlines()]
        return [name for name in names if not self.complaint(program, mode.adding("--disable-pass", name))]
