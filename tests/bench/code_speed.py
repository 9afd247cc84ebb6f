"""Runs each benchmark as floorc and as its peers compile it, under qemu-riscv64, and prints ratios.

Cycles are those of the model in cycles.c, against whichever of g++ -O3 and clang -O3 takes fewer.
"""
import argparse
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from twins import HERE, sources, twin_of

GCC = "riscv64-linux-gnu-g++"
BASELINE = "g++ -O2"
OURS = "floorc"
FLOORC_FLAGS: dict[str, list[str]] = {OURS: ["--no-checks"], "checks on": [], "floorc -Os": ["--no-checks", "-Os"]}
CLANG = ["clang++-19", "--target=riscv64-linux-gnu", "-march=rv64gc", "-w"]
PEERS = {BASELINE: [GCC, "-O2"], "g++ -O3": [GCC, "-O3"], "clang -O3": [*CLANG, "-O3"], "g++ -Os": [GCC, "-Os"]}
RUNTIME_NAMES = {name for path in (HERE.parents[1] / "runtime").rglob("*.flr")
                 for name in re.findall(r"^\w+ (\w+)\(", path.read_text(), re.M)}


@dataclass
class Build:
    binary: Path
    code_bytes: int
    instructions: int = 0
    cycles: int = 0
    output: bytes = b""


def tool(*command: str | Path, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run(command, input=stdin, capture_output=True, timeout=300)
    if done.returncode:
        sys.exit(f"{command[0]} failed: {done.stderr.decode(errors='replace')[:500]}")
    return done


def own_code_bytes(binary: Path) -> int:
    """The size of the program's functions without the runtime's, as a peer's is without its C library."""
    symbols = re.findall(r"^(\w+) [tT] (\w+)$", tool("riscv64-linux-gnu-nm", "-n", binary).stdout.decode(), re.M)
    return sum(int(end, 16) - int(start, 16) for (start, name), (end, _) in zip(symbols, symbols[1:])
               if name == "rt_program" or (name.startswith("f_") and name[2:].split("__")[0] not in RUNTIME_NAMES))


def build_with_floorc(floorc: Path, flags: list[str], source: Path, binary: Path) -> Build:
    tool(floorc, *flags, source, "-o", binary)
    return Build(binary, own_code_bytes(binary))


def build_with_peer(compiler: list[str], source: Path, binary: Path) -> Build:
    unit = binary.with_suffix(".o")
    tool(*compiler, "-mtune=sifive-7-series", "-std=c++17", "-fno-pie", "-ffp-contract=off", f"-I{HERE}", "-c",
         "-xc++", "-", "-o", unit, stdin=twin_of(source).encode())
    tool(GCC, "-static", unit, "-o", binary)
    sections = tool("riscv64-linux-gnu-size", "-A", unit).stdout.decode()
    return Build(binary, sum(int(size) for size in re.findall(r"^\.text\S* +(\d+)", sections, re.M)))


def input_of(source: Path) -> bytes:
    return source.with_suffix(".in").read_bytes()


def measure(floorc: Path, source: Path, scratch: Path) -> dict[str, Build]:
    builds = {name: build_with_floorc(floorc, flags, source, scratch / f"{source.stem}-floorc{n}")
              for n, (name, flags) in enumerate(FLOORC_FLAGS.items())}
    builds |= {name: build_with_peer(compiler, source, scratch / f"{source.stem}-peer{n}")
               for n, (name, compiler) in enumerate(PEERS.items())}
    for build in builds.values():
        done = tool("qemu-riscv64", "-plugin", scratch / "cycles.so", build.binary, stdin=input_of(source))
        counts = dict(re.findall(r"([a-z-]+): (\d+)", done.stderr.decode()))
        build.output, build.instructions, build.cycles = done.stdout, int(counts["instructions"]), int(counts["cycles"])
    for name, build in builds.items():
        if build.output != builds[BASELINE].output:
            sys.exit(f"{source.name}: {name} printed {build.output[:60]!r}, not {builds[BASELINE].output[:60]!r}")
    return builds


def seconds(build: Build, source: Path) -> float:
    start = time.perf_counter()
    tool("qemu-riscv64", build.binary, stdin=input_of(source))
    return time.perf_counter() - start


def ratios(builds: dict[str, Build], source: Path) -> dict[str, float]:
    ours, baseline = builds[OURS], builds[BASELINE]
    best = min(builds["g++ -O3"].cycles, builds["clang -O3"].cycles)
    our_times, their_times = zip(*((seconds(ours, source), seconds(baseline, source)) for _ in range(3)))
    return {
        "cycles": ours.cycles / best,
        "checks on": builds["checks on"].cycles / best,
        "instructions": ours.instructions / baseline.instructions,
        "QEMU time": min(our_times) / min(their_times),
        "size": ours.code_bytes / baseline.code_bytes,
        "-Os size": builds["floorc -Os"].code_bytes / builds["g++ -Os"].code_bytes,
    }


def print_table(rows: dict[str, dict[str, float]]) -> None:
    columns = list(next(iter(rows.values())))
    rows = rows | {"geometric mean": {column: geometric_mean(row[column] for row in rows.values()) for column in columns}}
    print(f"| {'Program':18} | " + " | ".join(columns) + " |")
    print("|---" * (len(columns) + 1) + "|")
    for name, row in rows.items():
        print(f"| {name:18} | " + " | ".join(f"{row[column]:{len(column)}.2f}" for column in columns) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("floorc", type=Path)
    parser.add_argument("names", nargs="*", help="the programs to run; by default all")
    args = parser.parse_args()
    chosen = [path for path in sources(HERE / "programs") if not args.names or path.stem in args.names]
    if not chosen:
        parser.error("no benchmark has that name")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        tool("cc", "-O2", "-shared", "-fPIC", HERE / "cycles.c", "-o", scratch / "cycles.so")
        with ThreadPoolExecutor(2) as pool:
            measured = list(pool.map(lambda source: measure(args.floorc, source, scratch), chosen))
        print_table({source.name: ratios(builds, source) for source, builds in zip(chosen, measured)})


if __name__ == "__main__":
    main()
