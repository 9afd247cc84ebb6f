"""Holds a long run against the same program with a tenth of the rounds.

A leak, or an operation that copies where it should not, leaves a program's output right. It shows as memory that
rises with the rounds, or as instructions that rise faster than they do. Two QEMU plugins measure those, so nothing
here depends on how fast or busy the machine is.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Optional, Union

from bundle import NARROW, WIDE
from trials import Mode, Program, Recipe, ToolFailure, Tools, execute, judge, output_of

LANGUAGES_WITH_HEAP = ("floor2009", "latte-flat", "latte")
FACTOR = 10
# Enough to allocate several times the 4 MiB that the heap grows by before it is first collected.
STEADY_ROUNDS = 500_000
# Few enough for a quadratic run to end, and for what is rightly kept to stay within MOST_EXTRA_KIB.
GROWING_ROUNDS = 20_000
# Only the longer run may get as far as filling those 4 MiB.
MOST_EXTRA_KIB = 10 * 1024
# Linear work gives 10, or up to twice that where storage doubles. Quadratic work gives up to 100.
MOST_INSTRUCTION_RATIO = 25
LEVELS = ("-O2", "-O0", "-O2", "-O1", "-O2")
METERS = (Path(__file__).parents[1] / "bench" / "icount.c", Path(__file__).with_name("peak_memory.c"))
READING = re.compile(rb"(?m)^(instructions|VmHWM):\s+(\d+).*\n")


@dataclass(frozen=True)
class Cost:
    instructions: int
    peak_kib: int


def build_meters(folder: Path) -> None:
    for source in METERS:
        output_of(["gcc", "-shared", "-fPIC", source, "-o", folder / f"{source.stem}.so"])


def recipe_beside(recipe: Recipe) -> Optional[Recipe]:
    """The long run that goes with a seed, for one seed in eight. Every second one grows."""
    if recipe.language not in LANGUAGES_WITH_HEAP or recipe.seed % 8 != 4:
        return None
    if recipe.seed % 16 == 4:
        return Recipe(recipe.language, recipe.seed, rounds=STEADY_ROUNDS)
    return Recipe(recipe.language, recipe.seed, variant=("--growing",), rounds=GROWING_ROUNDS)


def measure(tools: Tools, meters: Path, program: Program, mode: Mode) -> Union[Cost, str]:
    """What the run costs, or what is wrong with it."""
    executable = program.path.with_suffix("")
    result = tools.compile(program, mode, executable)
    if result.status == 0:
        plugins = [word for source in METERS for word in ("-plugin", meters / f"{source.stem}.so")]
        result = execute([(NARROW if mode.is_narrow else WIDE).qemu, *plugins, executable])
    if complaint := judge(replace(result, errors=READING.sub(b"", result.errors)), program, mode):
        return f"with {program.recipe.rounds:,} rounds, {complaint}"
    readings = dict(READING.findall(result.errors))
    if len(readings) != len(METERS):
        raise ToolFailure(f"QEMU's plugins did not measure {executable}")
    return Cost(int(readings[b"instructions"]), int(readings[b"VmHWM"]))


def compare(short: Union[Cost, str], long: Union[Cost, str]) -> Optional[str]:
    """None if both runs are right, and the long one costs no more than it should."""
    if isinstance(short, str):
        return short
    if isinstance(long, str):
        return long
    if long.peak_kib > short.peak_kib + MOST_EXTRA_KIB:
        return f"it takes {long.peak_kib // 1024} MiB, but {short.peak_kib // 1024} with a tenth of the rounds"
    if long.instructions > short.instructions * MOST_INSTRUCTION_RATIO:
        return f"it runs {long.instructions:,} instructions, but {short.instructions:,} with a tenth of the rounds"
    return None


def first_complaint(tools: Tools, meters: Path, recipe: Recipe, folder: Path) -> Optional[tuple[Mode, str]]:
    """Tries both targets, at a level that the seed chooses."""
    recipes = (replace(recipe, rounds=recipe.rounds // FACTOR), recipe)
    programs = [tools.generate(each, folder / each.name) for each in recipes]
    for target in ("rv64", "rv32"):
        mode = Mode((LEVELS[recipe.seed // 16 % len(LEVELS)], "--target", target))
        if complaint := compare(*(measure(tools, meters, program, mode) for program in programs)):
            return mode, complaint
    return None
