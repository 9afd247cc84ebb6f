"""Runs generated programs through floorc in many modes, and compares them with the generator's own results.

Each program runs in the interpreter at -O0, and at -O0, -O1 and -O2 on rv64 and rv32, with and without checks.
A quarter of the programs may end in a run-time error, and a quarter of the Floor2009 ones also go through g++.
A program that goes wrong is kept, with a shrunken copy.
"""

import argparse
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import cpp_oracle
from trials import EXTENSIONS, NATIVE_MODES, REFERENCE_MODE, Mode, Recipe, ToolFailure, Tools

VARIANTS = [None, "--may-fail", None, "--cpp"]
LARGEST_BATCH = 80


@dataclass(frozen=True)
class Failure:
    recipe: Recipe
    # None if it is g++ that disagrees.
    mode: Optional[Mode]
    complaint: str


@dataclass
class Tally:
    programs: int = 0
    runs: int = 0
    errors_expected: int = 0
    through_cpp: int = 0
    failures: list[Failure] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.programs += other.programs
        self.runs += other.runs
        self.errors_expected += other.errors_expected
        self.through_cpp += other.through_cpp
        self.failures += other.failures


@dataclass(frozen=True)
class Plan:
    tools: Tools
    # How many of the native modes each program runs in.
    mode_count: int

    def modes(self, recipe: Recipe) -> list[Mode]:
        """Fewer than all are taken in turn, so that each mode meets each variant."""
        first = recipe.seed // len(VARIANTS) * self.mode_count
        return [REFERENCE_MODE] + [NATIVE_MODES[(first + i) % len(NATIVE_MODES)] for i in range(self.mode_count)]

    def run(self, recipes: list[Recipe]) -> Tally:
        tally = Tally(programs=len(recipes))
        with tempfile.TemporaryDirectory(prefix="differential-") as folder:
            programs = [self.tools.generate(recipe, Path(folder, recipe.name)) for recipe in recipes]
            for program in programs:
                tally.errors_expected += program.wide.error_line is not None
                for mode in filter(program.is_defined_in, self.modes(program.recipe)):
                    tally.runs += 1
                    if complaint := self.tools.complaint(program, mode):
                        tally.failures.append(Failure(program.recipe, mode, complaint))
                        break
            if portable := [program for program in programs if program.recipe.variant == "--cpp"]:
                tally.through_cpp = len(portable)
                for program, complaint in zip(portable, cpp_oracle.complaints(portable, Path(folder))):
                    if complaint:
                        tally.failures.append(Failure(program.recipe, None, complaint))
        return tally


def seed_range(text: str) -> range:
    first, dash, last = text.partition("-")
    if not first.isdigit() or (dash and not (last.isdigit() and int(last) >= int(first))):
        raise argparse.ArgumentTypeError(f"'{text}' is neither a seed nor a range such as 1-100")
    return range(int(first), int(last or first) + 1)


def positive(text: str) -> int:
    if not text.isdigit() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive number")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/differential", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("-x", dest="languages", action="append", choices=EXTENSIONS, help="a language; may be repeated (default: all)")
    add("--seeds", type=seed_range, default="1-20", metavar="A-B", help="the seeds, for each language (default: 1-20)")
    add("--size", type=positive, metavar="N", help="about how many lines a program has")
    add("--modes", type=int, choices=range(len(NATIVE_MODES) + 1), default=len(NATIVE_MODES), metavar="N",
        help="run each program in only N of the 12 native modes, taken in turn")
    add("--flag", action="append", default=[], help="a further option for floorc, as in --flag=--disable-pass=hoist")
    add("--jobs", type=positive, default=os.cpu_count(), metavar="N", help="how many programs to run at once")
    add("--keep", type=Path, metavar="FOLDER", help="where failing programs go (default: BUILD/differential-failures)")
    add("--max-failures", type=positive, default=5, metavar="N", help="stop after this many (default: 5)")
    add("--build", type=Path, required=True, help="the folder that holds floorc and floorgen")
    return parser.parse_args()


def batches(options: argparse.Namespace) -> list[list[Recipe]]:
    def recipe(language: str, seed: int) -> Recipe:
        variant = VARIANTS[seed % len(VARIANTS)]
        return Recipe(language, seed, options.size, None if variant == "--cpp" and language != "floor2009" else variant)

    seeds = options.seeds
    length = max(1, min(LARGEST_BATCH * 200 // max(options.size or 0, 200), len(seeds) // options.jobs))
    return [
        [recipe(language, seed) for seed in seeds[start : start + length]]
        for start in range(0, len(seeds), length)
        for language in options.languages or EXTENSIONS
    ]


def report(failure: Failure, tools: Tools, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    recipe, mode = failure.recipe, failure.mode
    print(f"FAILED: floorgen {' '.join(recipe.arguments())}\n  {mode or 'g++'}: {failure.complaint}")
    print(f"  kept as {tools.generate(recipe, folder / recipe.name).path}", flush=True)
    if mode:
        small = tools.shrink(recipe, mode, folder / f"{recipe.name}-small")
        print(f"  shrunk to {len(small.path.read_bytes().splitlines())} lines in {small.path}")
        if "-O0" not in mode.flags:
            print(f"  right without any one of these passes: {' '.join(tools.suspects(small, mode)) or 'none'}")


def run(options: argparse.Namespace) -> int:
    tools = Tools(options.build / "floorc", options.build / "floorgen", tuple(options.flag))
    for tool in (tools.floorc, tools.floorgen):
        if not tool.is_file():
            raise ToolFailure(f"{tool} is missing; build it with scripts/test")
    start = time.monotonic()
    total = Tally()
    pool = ProcessPoolExecutor(options.jobs)
    try:
        for tally in pool.map(Plan(tools, options.modes).run, batches(options)):
            total.add(tally)
            if sys.stderr.isatty():
                print(f"{total.programs} programs, {len(total.failures)} failed", end="\r", file=sys.stderr)
            if len(total.failures) >= options.max_failures:
                break
    finally:
        pool.shutdown(cancel_futures=True)
    seconds = time.monotonic() - start
    for failure in total.failures[: options.max_failures]:
        report(failure, tools, options.keep or options.build / "differential-failures")
    print(
        f"{total.programs} programs ({total.errors_expected} ending in an error, {total.through_cpp} also through g++),"
        f" {total.runs} runs, {len(total.failures)} failed, {seconds:.0f} s"
    )
    return 1 if total.failures else 0


if __name__ == "__main__":
    try:
        sys.exit(run(parse_options()))
    except ToolFailure as trouble:
        print(f"differential: {trouble}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
