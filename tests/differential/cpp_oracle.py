"""Checks the generator's own results against g++, on Floor2009 programs that mean the same in C++.

g++ takes long to start, so many programs go into one file, each in a namespace of its own.
"""

from pathlib import Path
from typing import Optional

from trials import Program, first_difference, output_of

SEPARATOR = b"\f"


def complaints(programs: list[Program], folder: Path) -> list[Optional[str]]:
    """For each program, None if g++ agrees."""
    parts = [f'namespace p{i} {{\n#include "{program.path.name}"\n}}' for i, program in enumerate(programs)]
    calls = [f"p{i}::main(); writeChar({SEPARATOR[0]});" for i in range(len(programs))]
    source = folder / "batch.cpp"
    source.write_text("\n".join([*parts, "int main() {", *calls, "}"]))
    prelude = Path(__file__).with_name("prelude.inc")
    executable = folder / "batch"
    # Without -frounding-math, g++ 12 takes 0.0 - i for -i, which has the wrong sign when i is 0.
    flags = ["-w", "-fwrapv", "-ffp-contract=off", "-frounding-math"]
    output_of(["g++", *flags, "-include", prelude, source, "-o", executable])
    outputs = output_of([executable]).split(SEPARATOR)
    return [first_difference(output, program.wide.output) for output, program in zip(outputs, programs)]
