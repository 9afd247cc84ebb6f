#!/usr/bin/env python3
"""Compares the back end with the interpreter on programs too large for the machine's offsets and branches."""

import sys
from collections.abc import Iterator

from harness import agrees

Lines = Iterator[str]


def steps(count: int) -> Lines:
    """Two or three machine instructions each, that cannot be folded."""
    for i in range(count):
        yield f"x = {'xor' if i % 2 else 'add'} i32 x, {100001 + 2 * i}"


def far_branches(count: int) -> Lines:
    """A loop whose branches, jumps, calls and check all span its long body."""
    yield "n = copy i32 0\njump head\nhead:\ncheckIndex n, 3 !7\ncall @show(x)\nbranch i32 n == 1, next, body\nbody:"
    yield from steps(count)
    yield "jump next\nnext:\nn = add i32 n, 1\nbranch i32 n < 5, head, out\nout:"


def many_live_values(count: int, blocks: int) -> Lines:
    """Spill slots far from sp, all rotated round a loop."""
    yield from (f"v{i} = add i32 x, {i}" for i in range(count))
    yield "n = copy i32 0\njump head\nhead:\nfirst = copy i32 v0"
    yield from (f"v{i} = copy i32 v{i + 1}" for i in range(count - 1))
    yield f"v{count - 1} = copy i32 first"
    for i in range(blocks):
        yield f"branch i32 x < {i}, then{i}, join{i}\nthen{i}:\nx = sub i32 v{i % count}, x\njump join{i}\njoin{i}:"
    yield "call @show(v0)\nn = add i32 n, 1\nbranch i32 n < 3, head, out\nout:"
    yield from (f"x = mul i32 x, 31\nx = xor i32 x, v{i}" for i in range(count))


def many_arguments(count: int) -> tuple[str, Lines]:
    parameters = ", ".join(f"i32 a{i}, f64 r{i}" for i in range(count))
    sums = "".join(f"s = sub i32 a{i}, s\nt = sub f64 r{i}, t\n" for i in range(count))
    callee = (f"function @wide({parameters}) -> i32 {{\ns = copy i32 0\nt = copy f64 0.0\n{sums}"
              "call @writeReal(t)\nreturn s\n}\n")
    arguments = ", ".join(f"{'x' if i % 3 else i}, {i}.5" for i in range(count))
    return callee, iter(["room = stackAllocate x * 4\nstore i32 [room], 5", f"x = call i32 @wide({arguments})",
                         "y = load i32 [room]\nx = add i32 x, y"])


def overflow(body: str) -> tuple[str, Lines]:
    callee = (f"function @deep(i32 n) -> i32 {{\n{body}\nstore i32 [p], n\nm = call i32 @deep(n)\n"
              "k = load i32 [p]\nm = div i32 m, k\nreturn m\n}\n")
    return callee, iter(["call @show(x)\nx = call i32 @deep(x)"])


def program(word: str, functions: str, body: Lines) -> str:
    return (
        f'word {word}\nfile "limits" !1\nexternal @printInteger({word})\nexternal @writeReal(f64)\n'
        'global @seed 4 align 4 = "\\07"\n'
        f"function @show(i32 x) {{\nw = {'convert' if word == 'i64' else 'copy'} {word} x\n"
        f"call @printInteger(w)\nreturn\n}}\n{functions}"
        "exported function @program() -> i32 {\nx = load i32 [@seed]\n"
        + "\n".join(body)
        + "\ncall @show(x)\nreturn 0\n}\n"
    )


def main() -> None:
    run_tac, target = sys.argv[1:]
    cases = {
        "beyond a branch": ("", far_branches(1000)),
        "far spills": ("", many_live_values(700, 3)),
        "many arguments": many_arguments(200),
        "large frame overflows": overflow("slot $s 300000\np = copy ptr $s"),
        "frame larger than any stack": overflow("slot $s 8000000000\np = copy ptr $s"),
        "allocation overflows": overflow("p = stackAllocate 2000000000 * 8"),
    }
    if target != "rars":  # Its assembler would take minutes.
        cases["beyond a jump"] = ("", far_branches(110000))
        cases["long lives"] = ("", many_live_values(1500, 3000))
    word = "i64" if target == "rv64" else "i32"
    results = [agrees(name, run_tac, program(word, *case), target, ["plain", "ssa"]) for name, case in cases.items()]
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
