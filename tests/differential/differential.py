"""Runs generated programs through floorc in many modes, and compares them with the generator's own results.

Each program runs in the interpreter at -O0, and at -O0, -O2 and either -O1 or -Os on rv64 and rv32, with and
without checks; one that uses the heap also runs with the collector under stress, and a sample runs in RARS.
Some programs read input, and some may end in a run-time error. Some Floor2009 ones also go through g++, and
some cpy and CutePy ones through Python.
Some seeds also give a long run, whose memory and instructions are held against a run ten times shorter.
A program that goes wrong is kept, with a shrunken copy.
"""

import argparse
import functools
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import bundle
import cpp_oracle
import long_runs
import python_oracle
from trials import EXTENSIONS, PYTHON_LIKE, RARS, RARS_MODES, REFERENCE_MODE, STRESS_MODE
from trials import Mode, Program, Recipe, ToolFailure, Tools, native_modes

# floorgen's options for each seed, by its remainder. A language leaves out those that it does not have.
VARIANTS = ["", "--may-fail", "--input", "--cpp", "", "--may-fail --input", "--may-fail", "--cpp"]
PYTHON_LIKE_VARIANTS = [
    "",
    "--may-fail",
    "--input",
    "--python",
    "--division=truncate",
    "--may-fail --input --division=truncate",
    "--may-fail --python",
    "--input --python",
]
# It shares no factor with the number of variants, so RARS gets each of them.
DEFAULT_RARS_INTERVAL = 49
LINES_PER_BATCH = 4000
DEFAULT_SIZE = 200
SECONDS_BETWEEN_NEWS = 30


@dataclass(frozen=True)
class Failure:
    recipe: Recipe
    # None if it is g++ or Python that disagrees.
    mode: Optional[Mode]
    complaint: str

    def __str__(self) -> str:
        judge = self.mode or ("Python" if "--python" in self.recipe.variant else "g++")
        return f"FAILED: floorgen {' '.join(self.recipe.arguments())}\n  {judge}: {self.complaint}"


@dataclass
class Tally:
    programs: int = 0
    runs: int = 0
    repeated: int = 0
    errors_expected: int = 0
    through_cpp: int = 0
    through_python: int = 0
    in_rars: int = 0
    long_runs: int = 0
    failures: list[Failure] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.programs += other.programs
        self.runs += other.runs
        self.repeated += other.repeated
        self.errors_expected += other.errors_expected
        self.through_cpp += other.through_cpp
        self.through_python += other.through_python
        self.in_rars += other.in_rars
        self.long_runs += other.long_runs
        self.failures += other.failures


def modes_for(program: Program, rars_interval: int) -> list[Mode]:
    modes = [REFERENCE_MODE, *native_modes(program.recipe.seed)] + [STRESS_MODE] * program.uses_heap
    if rars_interval and (program.recipe.seed - 1) % rars_interval == 0:
        modes.append(RARS_MODES[program.recipe.seed // rars_interval % len(RARS_MODES)])
    return [mode for mode in modes if program.is_defined_in(mode)]


def check(tools: Tools, meters: Path, rars_interval: int, recipes: list[Recipe]) -> Tally:
    with tempfile.TemporaryDirectory(prefix="differential-") as name:
        folder = Path(name)
        programs = [tools.generate(recipe, folder / recipe.name) for recipe in recipes]
        trials = [(program, mode) for program in programs for mode in modes_for(program, rars_interval)]
        portable = [program for program in programs if "--cpp" in program.recipe.variant]
        failures: dict[Recipe, Failure] = {}
        repeated = 0
        doubtful = bundle.doubtful([trial for trial in trials if bundle.can_take(*trial)], tools, folder)
        for program, mode in doubtful + [trial for trial in trials if not bundle.can_take(*trial)]:
            if program.recipe in failures:
                continue
            repeated += bundle.can_take(program, mode)
            if complaint := tools.complaint(program, mode):
                failures[program.recipe] = Failure(program.recipe, mode, complaint)
        for program, complaint in zip(portable, cpp_oracle.complaints(portable, folder) if portable else []):
            if complaint:
                failures[program.recipe] = Failure(program.recipe, None, complaint)
        pythonic = [program for program in programs if "--python" in program.recipe.variant]
        for program in pythonic:
            if complaint := python_oracle.complaint(program):
                failures[program.recipe] = Failure(program.recipe, None, complaint)
        long_recipes = [long for recipe in recipes if (long := long_runs.recipe_beside(recipe))]
        for recipe in long_recipes:
            if found := long_runs.first_complaint(tools, meters, recipe, folder):
                failures[recipe] = Failure(recipe, *found)
    return Tally(
        programs=len(programs),
        runs=len(trials),
        repeated=repeated,
        errors_expected=sum(program.wide.error_line is not None for program in programs),
        through_cpp=len(portable),
        through_python=len(pythonic),
        in_rars=sum(mode.is_rars for _, mode in trials),
        long_runs=len(long_recipes),
        failures=list(failures.values()),
    )


def seed_range(text: str) -> range:
    first, dash, last = text.partition("-")
    if not first.isdigit() or (dash and not (last.isdigit() and int(last) >= int(first))):
        raise argparse.ArgumentTypeError(f"'{text}' is neither a seed nor a range such as 1-100")
    return range(int(first), int(last or first) + 1)


def natural(text: str) -> int:
    if not text.isdigit():
        raise argparse.ArgumentTypeError(f"'{text}' is neither 0 nor a positive number")
    return int(text)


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
    add("--flag", action="append", default=[], help="a further option for floorc, as in --flag=--disable-pass=hoist")
    add(
        "--rars-every",
        type=natural,
        default=DEFAULT_RARS_INTERVAL,
        metavar="N",
        help="run seeds 1, N + 1, 2N + 1... in RARS too; 0 for none (default: %(default)s)",
    )
    add("--jobs", type=positive, default=os.cpu_count(), metavar="N", help="how many programs to run at once")
    add("--keep", type=Path, metavar="FOLDER", help="where failing programs go (default: BUILD/differential-failures)")
    add("--max-failures", type=positive, default=5, metavar="N", help="stop after this many (default: 5)")
    add("--build", type=Path, required=True, help="the folder that holds floorc and floorgen")
    return parser.parse_args()


def batches(options: argparse.Namespace) -> list[list[Recipe]]:
    def recipe(language: str, seed: int) -> Recipe:
        lacks = {"--cpp": language != "floor2009", "--input": language == "latte-flat"}
        variants = PYTHON_LIKE_VARIANTS if language in PYTHON_LIKE else VARIANTS
        variant = tuple(option for option in variants[seed % len(variants)].split() if not lacks.get(option))
        return Recipe(language, seed, options.size, variant)

    seeds = options.seeds
    length = max(1, min(LINES_PER_BATCH // max(options.size or DEFAULT_SIZE, 50), len(seeds) // options.jobs))
    return [
        [recipe(language, seed) for seed in seeds[start : start + length]]
        for start in range(0, len(seeds), length)
        for language in options.languages or EXTENSIONS
    ]


def report(failure: Failure, tools: Tools, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    recipe, mode = failure.recipe, failure.mode
    print(f"kept {tools.generate(recipe, folder / recipe.name).path}", flush=True)
    # A long run is short to read already.
    if mode and not recipe.rounds:
        small = tools.shrink(recipe, mode, folder / f"{recipe.name}-small")
        print(f"  shrunk to {len(small.path.read_bytes().splitlines())} lines in {small.path}")
        # A try for each pass would take minutes in RARS.
        if "-O0" not in mode.flags and not mode.is_rars:
            print(f"  right without any one of these passes: {' '.join(tools.suspects(small, mode)) or 'none'}")


def run(options: argparse.Namespace, meters: Path) -> int:
    build = options.build.resolve()
    tools = Tools(build / "floorc", build / "floorgen", build / "floorc_batch", tuple(options.flag))
    for tool in (tools.floorc, tools.floorgen, tools.batch):
        if not tool.is_file():
            raise ToolFailure(f"{tool} is missing; build it with scripts/test")
    if options.rars_every and not (RARS.resolve().parents[2] / "packaging/simulators/node_modules").is_dir():
        raise ToolFailure("RARS is missing; run scripts/setup, or give --rars-every 0")
    long_runs.build_meters(meters)
    start = last_news = time.monotonic()
    total = Tally()
    pool = ProcessPoolExecutor(options.jobs)
    try:
        for tally in pool.map(functools.partial(check, tools, meters, options.rars_every), batches(options)):
            total.add(tally)
            for failure in tally.failures:
                print(failure, flush=True)
            if time.monotonic() - last_news > SECONDS_BETWEEN_NEWS:
                last_news = time.monotonic()
                print(f"{total.programs} programs so far, {len(total.failures)} failed", flush=True)
            if len(total.failures) >= options.max_failures:
                break
    finally:
        pool.shutdown(cancel_futures=True)
    seconds = time.monotonic() - start
    for failure in total.failures[: options.max_failures]:
        report(failure, tools, options.keep or options.build / "differential-failures")
    print(
        f"{total.programs} programs ({total.errors_expected} ending in an error, {total.through_cpp} also through g++,"
        f" {total.through_python} through Python, {total.in_rars} in RARS), {total.runs} runs"
        f" ({total.repeated} made again singly), {total.long_runs} long runs, {len(total.failures)} failed, {seconds:.0f} s"
    )
    return 1 if total.failures else 0


if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory(prefix="differential-") as scratch:
            sys.exit(run(parse_options(), Path(scratch)))
    except ToolFailure as trouble:
        print(f"differential: {trouble}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
