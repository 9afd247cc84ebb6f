"""Times floorc and g++ from source to assembly on a large program, and floorc on one ten times larger."""
import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from twins import HERE, as_cpp, sources, without_comments

KEPT = re.compile(r"while|for|continue|goto|break|if|else|integer|float|boolean|char|void|true|false|static|return"
                  r"|(read|write)[A-Z]\w+")


def renamed(text: str, number: int) -> str:
    """Each copy gets names and constants of its own, so that no compiler can merge the copies."""
    text = re.sub(r"""(?<![\\'"\w])[A-Za-z]\w*""", lambda m: m[0] if KEPT.fullmatch(m[0]) else f"{m[0]}_{number}", text)
    # The copies' arrays must fit in memory together. Nothing is run.
    return re.sub(r"\[\d{5,}\]", "[4000]", text.replace("= 0;", f"= {number};"))


def program(copies: int) -> str:
    texts = [without_comments(path) for path in sources(HERE / "programs") if not path.with_suffix(".cpp").exists()] * copies
    calls = "".join(f"    while (readInteger() == {n}) main_{n}();\n" for n in range(len(texts)))
    return "".join(renamed(text, n) for n, text in enumerate(texts)) + f"void main() {{\n{calls}}}\n"


def best_of(runs: int, *command: str | Path) -> tuple[float, int]:
    """The least time in seconds, and the peak memory in MiB, which is never less than this script's own."""
    results = []
    for _ in range(runs):
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
        if status:
            sys.exit(f"{command[0]} failed")
        results.append((time.perf_counter() - start, usage.ru_maxrss // 1024))
    return min(results)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("floorc", type=Path)
    floorc = parser.parse_args().floorc
    with tempfile.TemporaryDirectory() as folder:
        usual, large, twin, out = (Path(folder, name) for name in ("usual.flr", "large.flr", "twin.cpp", "out.s"))
        usual.write_text(program(5))
        large.write_text(program(50))
        twin.write_text(f'#include "twin.h"\n{as_cpp(usual.read_text())}')
        print("| Lines | Level | floorc | g++ | Times faster | floorc's memory |\n|---|---|---|---|---|---|")
        for source, level in ((usual, "-O0"), (usual, "-O2"), (large, "-O2")):
            ours, memory = best_of(3, floorc, level, "-w", "-S", source, "-o", out)
            peer = f"| | {memory} MiB"
            if source == usual:
                theirs, _ = best_of(2, "riscv64-linux-gnu-g++", level, "-w", "-S", f"-I{HERE}", twin, "-o", out)
                peer = f"{theirs:.2f} s | {theirs / ours:.1f} |"
            print(f"| {len(source.read_text().splitlines()):,} | `{level}` | {ours:.3f} s | {peer} |")


if __name__ == "__main__":
    main()
