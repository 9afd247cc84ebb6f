"""floorc builds and runs on systems whose libraries and tools differ from Debian's."""
import re
import shutil
from pathlib import Path

from workspace import Workspace

PROJECT = Path(__file__).resolve().parents[2]
PREFIXES = ["riscv64-unknown-elf-", "riscv64-elf-", "riscv64-unknown-linux-gnu-", "riscv-none-elf-"]
# It uses the heap, input, a table of methods and a check that fails.
PROGRAM = """
class A { int f() { return 1; } }
class B extends A { int f() { return 2; } }
int main() {
    A[] all = new A[2];
    all[0] = new A;
    all[1] = new B;
    for (A a : all) printInt(a.f());
    printString("do" + "ne");
    return all[readInt()].f();
}
"""


class ToolNames(Workspace):
    def install(self, tools: dict[str, str]) -> None:
        """Leaves only these on the path: each a name, and the real tool that it stands for."""
        for old in self.tools.iterdir():
            old.unlink()
        for name, real in tools.items():
            path = shutil.which(real)
            self.assertIsNotNone(path, f"{real} is missing; run scripts/setup test")
            (self.tools / name).symlink_to(str(path))
        self.environment["PATH"] = str(self.tools)

    def assert_runs(self) -> None:
        self.write("p.lat", PROGRAM)
        for target in "rv64", "rv32":
            for options in ["-O2"], ["-O0", "-g"]:
                output, errors = self.floorc("--run", "--target", target, *options, "p.lat", input="2\n", status=3)
                self.assertEqual(output, "1\n2\ndone\n")
                self.assertIn("index 2 is out of range", errors)
                self.assertNotIn("floorc:", errors)

    def test_binutils_for_bare_machines_and_static_qemu(self) -> None:
        tools = {name: name for name in ["riscv64-unknown-elf-as", "riscv64-unknown-elf-ld"]}
        self.install(tools | {f"qemu-riscv{bits}-static": f"qemu-riscv{bits}" for bits in (32, 64)})
        self.assert_runs()

    def test_lld(self) -> None:
        self.install({name: name for name in ["riscv64-linux-gnu-as", "ld.lld", "qemu-riscv64", "qemu-riscv32"]})
        self.assert_runs()
        self.floorc("hello.flr")
        self.assert_says_hello("hello")
        self.assert_files("p.lat", "hello")

    def test_each_prefix(self) -> None:
        for prefix in PREFIXES:
            tools = {prefix + name: "riscv64-linux-gnu-" + name for name in ("as", "ld")}
            self.install(tools | {prefix + "gdb": "gdb-multiarch", "qemu-riscv64": "qemu-riscv64"})
            self.assert_debugs()

    def assert_debugs(self) -> None:
        output = self.floorc("--debug", "hello.flr", input="continue\n", start_new_session=True)[0]
        self.assertIn("main () at hello.flr:1", output)
        self.assertIn("hello\n", output)

    def test_plain_gdb_is_used_only_if_it_knows_riscv(self) -> None:
        tools = {name: name for name in ["riscv64-linux-gnu-as", "riscv64-linux-gnu-ld", "qemu-riscv64"]}
        self.install(tools | {"gdb": "gdb-multiarch"})
        self.assert_debugs()
        self.install(tools)
        (self.tools / "gdb").write_text("#!/bin/sh\necho 'Undefined item: \"riscv:rv64\".' >&2; exit 1\n")
        (self.tools / "gdb").chmod(0o755)
        self.assert_refused(["--debug", "hello.flr"], "install the package gdb-multiarch")


class Libraries(Workspace):
    def test_fmt_is_included_as_every_version_from_9_to_12_needs(self) -> None:
        """An older {fmt} declares more in each header, so compiling with one does not show these mistakes."""
        headers = dict.fromkeys(["arg", "format", "format_args", "format_string", "format_to", "make_format_args", "print",
                                 "runtime", "vformat"], "format.h") | {"join": "ranges.h"}
        sources = [path for folder in ("src", "grammars", "tests/unit") for path in (PROJECT / folder).rglob("*")
                   if path.suffix in (".cpp", ".h", ".y", ".l")]
        self.assertIn(PROJECT / "src/diag/engine.h", sources)
        for path in sources:
            text = path.read_text(encoding="utf-8")
            included = set(re.findall(r"#include <fmt/(.*)>", text))
            # From 12.2 core.h lacks fmt::format, and before 11 there is no base.h.
            self.assertFalse(included & {"core.h", "base.h"}, f"{path} must include <fmt/format.h> instead")
            for name in set(re.findall(r"\bfmt::(\w+)", text)):
                self.assertIn(name, headers, f"{path}: add the header that has it in every version to this test")
                if headers[name] != "format.h":
                    self.assertIn(headers[name], included, f"{path} uses fmt::{name}")
