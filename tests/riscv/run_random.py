#!/usr/bin/env python3
"""Compares the back end with the interpreter on random three-address code.

The programs lean on what breaks back ends: more live values than registers, many arguments of both kinds,
variables that swap places, loops with several entries, early returns, large frames and boundary constants.
"""

import argparse
import random
import sys
from dataclasses import dataclass

from harness import agrees

BOUNDARIES = [0, 0, 1, 1, -1, 2, 3, 8, 31, 32, 255, 2047, 2048, -2048, -2049, 4096, 65536, 2**31 - 1, -(2**31)]
WIDE_BOUNDARIES = [2**31, 2**32 - 1, 2**32, 2**63 - 1, -(2**63), 0x123456789ABCDEF]
REALS = ["0.0", "-0.0", "1.0", "2.0", "0.5", "-3.25", "1e+100", "0.1"]
ORDERS = ["==", "!=", "<", "<=", ">", ">="]
UNSIGNED_ORDERS = ["<u", "<=u", ">u", ">=u"]
SIZES = {"i8": 1, "i32": 4, "i64": 8, "f64": 8}
# Sizes that fill the window around gp and go beyond it, both zeroed and not.
GLOBALS = {"@small": 64, "@middle": 1800, "@below": 1200, "@large": 9000, "@larger": 20000, "@filled": 4200}


@dataclass
class Signature:
    name: str
    parameters: list[str]
    result: str


class FunctionWriter:
    def __init__(self, rng: random.Random, word: str, signature: Signature, callees: list[Signature]):
        self.rng, self.word, self.signature, self.callees = rng, word, signature, callees
        self.types = ["i32", word, "f64"]
        self.lines: list[str] = []
        self.temporaries = 0
        self.variables: dict[str, list[str]] = {kind: [] for kind in self.types}
        self.memory = dict(GLOBALS)
        self.call_chance = rng.choice([0, 0.03, 0.15]) if callees else 0

    def put(self, line: str) -> None:
        self.lines.append(line)

    def compute(self, expression: str) -> str:
        self.temporaries += 1
        self.put(f"%{self.temporaries} = {expression}")
        return f"%{self.temporaries}"

    def constant(self, kind: str) -> str:
        if kind == "f64":
            return self.rng.choice(REALS)
        pool = BOUNDARIES + (WIDE_BOUNDARIES if kind == "i64" else [])
        return f"{self.rng.choice([*pool, self.rng.randint(-99999, 99999)])}:{kind}"

    def variable(self, kind: str) -> str:
        return self.rng.choice(self.variables[kind])

    def operand(self, kind: str) -> str:
        return self.constant(kind) if self.rng.random() < 0.25 else self.variable(kind)

    def comparison(self) -> str:
        kind = self.rng.choice(self.types)
        order = self.rng.choice(ORDERS if kind == "f64" else ORDERS + UNSIGNED_ORDERS)
        return f"{kind} {self.operand(kind)} {order} {self.operand(kind)}"

    def address(self, stored: str) -> str:
        """Reals keep to the first half of an object and integers to the second, so no NaN's bits are read."""
        base, size = self.rng.choice(list(self.memory.items()))
        width, half = SIZES[stored], size // 16 * 8
        offset = self.rng.randrange(half // width - 3) * width + (0 if stored == "f64" else half)
        if base[0] in "@$" and self.rng.random() < 0.6:
            base, offset = f"{base}+{offset}", 0
        if self.rng.random() < 0.6:
            index = self.compute(f"and i32 {self.variable('i32')}, 3")
            if self.rng.random() < 0.3:
                self.put(f"checkIndex {index}, {self.rng.choice([4, 5000])} !{self.rng.randint(1, 9)}")
            base = self.compute(f"element {base}, {index} * {width}")
        if self.rng.random() < 0.3:
            step = self.rng.choice([0, offset, min(offset, 2040)])
            base, offset = self.compute(f"add ptr {base}, {step}"), offset - step
        return f"[{base} + {offset}]"

    def expression(self, kind: str, depth: int = 0) -> str:
        def operand() -> str:
            nests = depth < 3 and self.rng.random() < 0.25
            return self.compute(self.expression(kind, depth + 1)) if nests else self.operand(kind)

        roll = self.rng.random()
        if roll < self.call_chance and (call := self.call(kind)):
            return call
        if roll < 0.25:
            stored = self.rng.choice(["i8", "i32"]) if kind == "i32" else kind
            return f"load {stored} {self.address(stored)}"
        if roll < 0.35 and (source := self.rng.choice(self.types[:2])) != kind:
            return f"convert {kind} {self.variable(source)}"
        if roll < 0.42:
            return f"compare {self.comparison()}" if kind == "i32" else f"neg {kind} {operand()}"
        operations = "add add sub mul div" + ("" if kind == "f64" else " add xor xor rem floorDiv floorRem and or shl shr sar")
        return f"{self.rng.choice(operations.split())} {kind} {operand()}, {operand()}"

    def call(self, result: str) -> str | None:
        if not (fitting := [callee for callee in self.callees if callee.result == result]):
            return None
        callee = self.rng.choice(fitting)
        target = self.compute(f"load ptr [@to_{callee.name}]") if self.rng.random() < 0.2 else f"@{callee.name}"
        return f"call {result} {target}({', '.join(self.operand(kind) for kind in callee.parameters)})"

    def statement(self) -> None:
        kind, roll = self.rng.choice(self.types), self.rng.random()
        target = self.variable(kind)
        if roll < 0.12:
            ring = [target] + [self.variable(kind) for _ in range(self.rng.randint(1, 4))]
            first = self.compute(f"copy {kind} {target}")
            for to, source in zip(ring, [*ring[1:], first]):
                self.put(f"{to} = copy {kind} {source}")
        elif roll < 0.25:
            stored = self.rng.choice(["i8", "i32"]) if kind == "i32" else kind
            self.put(f"store {stored} {self.address(stored)}, {self.operand(kind)}")
        elif roll < 0.35:
            self.put(f"{target} = add {kind} {target}, {self.constant(kind)}")
        elif roll < 0.4:
            self.put(f"{target} = copy {kind} {self.operand(kind)}")
        elif roll < 0.42:
            self.put(f"call @writeChar({self.rng.randint(97, 122)})")
        else:
            self.put(f"{target} = {self.expression(kind)}")

    def digest(self, share: float) -> None:
        """Folds the variables into a global, so that a wrong value shows."""
        total = self.compute("load i32 [@digest]")
        for kind, names in self.variables.items():
            for name in (name for name in names if self.rng.random() < share):
                if kind == "f64":
                    self.put(f"store f64 [@bits], {name}")
                    low, high = self.compute("load i32 [@bits]"), self.compute("load i32 [@bits + 4]")
                    bits = self.compute(f"xor i32 {low}, {high}")
                    name = self.compute(f"mul i32 {bits}, {self.compute(f'compare f64 {name} == {name}')}")
                elif kind == "i64":
                    name = self.compute(f"convert i32 {self.compute(f'rem i64 {name}, 1000000007')}")
                total = self.compute(f"add i32 {self.compute(f'mul i32 {total}, 31')}, {name}")
        self.put(f"store i32 [@digest], {total}")

    def finish(self, share: float) -> None:
        self.digest(share)
        call = self.call(self.signature.result) if self.rng.random() < 0.4 else None
        self.put(f"return {self.compute(call) if call else self.operand(self.signature.result)}")

    def terminator(self, block: int, count: int) -> None:
        """Only a jump that has used fuel goes backwards, so the function ends."""

        def later() -> str:
            return f"b{min(count, block + self.rng.choice([1, 1, 1, 2, 3, count]))}"

        roll = self.rng.random()
        if roll < 0.3:
            fuel = self.compute("load i32 [@fuel]")
            self.put(f"store i32 [@fuel], {self.compute(f'sub i32 {fuel}, 1')}")
            self.put(f"branch i32 {fuel} > 0, again{block}, b{block + 1}\nagain{block}:\nturns = add i32 turns, 1")
            earlier = max(1, block - self.rng.choice([0, 0, 1, 2, 5]))
            self.put(f"branch i32 {self.compute('and i32 turns, 3')} != 0, b{earlier}, b{block + 1}")
        elif roll < 0.4:
            arm = self.compute(f"and i32 {self.variable('i32')}, 3")
            self.put(f"switch i32 {arm}, b{block + 1}, {later()}, {later()}, {later()}")
        elif roll < 0.5:
            self.put(f"branch {self.comparison()}, leave{block}, b{block + 1}\nleave{block}:")
            self.finish(self.rng.choice([0, 0.2]))
        elif roll < 0.9:
            self.put(f"branch {self.comparison()}, {later()}, b{block + 1}")
        else:
            self.put(f"jump b{block + 1}")

    def make_memory(self) -> None:
        sizes = {f"$s{i}": self.rng.choice([64, 800, 3000, 40000]) for i in range(self.rng.choice([0, 0, 0, 1, 3]))}
        self.lines[:0] = [f"slot {name} {size}" for name, size in sizes.items()]
        if self.rng.random() < 0.15:
            count = self.compute(f"add i32 {self.compute('and i32 ' + self.variable('i32') + ', 7')}, 32")
            sizes[self.compute(f"stackAllocate {count} * 4")] = 128
        for name, size in sizes.items():
            self.put(f"call @fillBytes({name}, {size}:{self.word}, 0)")
        self.memory |= sizes

    def write(self) -> str:
        parameters = [(kind, f"p{i}") for i, kind in enumerate(self.signature.parameters)]
        for kind, name in parameters:
            self.variables[kind].append(name)
        for kind in self.variables:
            for i in range(self.rng.choice([1, 2, 5, 12, 36])):
                known = self.variables[kind]
                start = f"add {kind} {self.variable(kind)}," if known else f"copy {kind}"
                self.put(f"{kind}_{i} = {start} {self.constant(kind)}")
                known.append(f"{kind}_{i}")
        self.make_memory()
        self.put("turns = copy i32 0\njump b1")
        count = self.rng.choice([2, 4, 8, 20])
        for block in range(1, count):
            self.put(f"b{block}:")
            for _ in range(self.rng.choice([0, 1, 3, 10])):
                self.statement()
            self.terminator(block, count)
        self.put(f"b{count}:")
        self.finish(self.rng.choice([0.3, 1]))
        head = ", ".join(f"{kind} {name}" for kind, name in parameters)
        body = "\n".join(self.lines)
        return f"function @{self.signature.name}({head}) -> {self.signature.result} {{\n{body}\n}}\n"


def program(seed: int, word: str) -> str:
    rng = random.Random(seed)
    text = f'word {word}\nfile "random" !1\nexternal @printInteger({word})\nexternal @writeChar(i32)\n'
    text += f"external @fillBytes(ptr, {word}, i32) writesArguments\n"
    text += "global @digest 4 align 4\nglobal @fuel 4 align 4\nglobal @bits 8 align 8\n"
    for name, size in GLOBALS.items():
        text += f"global {name} {size} align 8" + (' = "first"\n' if name == "@filled" else "\n")
    signatures: list[Signature] = []
    calls = ""
    for i in range(rng.randint(2, 6)):
        kinds = rng.choice([["i32", word, "f64"], ["f64", "f64", "f64", "i32"], [word]])
        signature = Signature(f"f{i}", rng.choices(kinds, k=rng.choice([0, 1, 3, 6, 12, 24])), rng.choice(kinds))
        writer = FunctionWriter(rng, word, signature, signatures[-3:])
        text += f"global @to_f{i} 8 align 8, 0: @f{i}\n" + writer.write()
        signatures.append(signature)
        for _ in range(4):
            arguments = ", ".join(map(writer.constant, signature.parameters))
            calls += f"store i32 [@fuel], 60\ncall {signature.result} @f{i}({arguments})\n"
            calls += "d = load i32 [@digest]\n" + ("w = convert i64 d\n" if word == "i64" else "w = copy i32 d\n")
            calls += "call @printInteger(w)\n"
    return text + f"exported function @program() -> i32 {{\n{calls}return 0\n}}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run_tac")
    parser.add_argument("target", choices=["rv64", "rv32", "rars"])
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--forms", nargs="+", default=["plain", "ssa", "mixed", "optimised"])
    parser.add_argument("--show", action="store_true", help="only print the first program")
    options = parser.parse_args()
    word = "i64" if options.target == "rv64" else "i32"
    if options.show:
        print(program(options.first, word))
        return
    seeds = range(options.first, options.first + options.count)
    results = [agrees(f"seed {seed}", options.run_tac, program(seed, word), options.target, options.forms)
               for seed in seeds]
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
