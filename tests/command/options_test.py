"""What each option does, and what is said about wrong usage."""
import os
import pty
import re
import subprocess
from pathlib import Path

from workspace import HELLO, Workspace

UNUSED = "void main() { integer idle; }\n"


class Products(Workspace):
    def test_default_names_are_in_the_current_folder(self):
        self.write("sub/Prog.v2.FLR", HELLO)
        for options in [], ["-S"], ["-c"], ["--check"], ["--run"], ["--interpret"]:
            self.floorc("sub/Prog.v2.FLR", *options)
        self.assert_files("sub", "Prog.v2", "Prog.v2.s", "Prog.v2.o")
        self.assert_says_hello("Prog.v2")

    def test_assembly_and_object_are_self_contained(self):
        self.floorc("-c", "hello.flr")
        self.floorc("-c", "-S", "hello.flr")
        subprocess.run(["riscv64-linux-gnu-as", "-march=rv64gc", "hello.s", "-o", "again.o"], cwd=self.folder, check=True)
        for name in "hello", "again":
            subprocess.run(["riscv64-linux-gnu-ld", f"{name}.o", "-o", name], cwd=self.folder, check=True)
            self.assert_says_hello(name)

    def test_standard_streams(self):
        self.floorc("-x", "floor2009", "-", input=HELLO)
        self.assert_says_hello("a.out")
        output, _ = self.floorc("-xfloor2009", "-S", "-O0", "-", "-o", "-", input=HELLO)
        self.assertIn(HELLO.strip(), output)
        _, errors = self.floorc("-xfloor2009", "-", input="void main() { x; }", status=1)
        self.assertRegex(errors, "^<stdin>:1:15: error: ")
        self.assert_files("a.out")

    def test_same_input_gives_same_bytes(self):
        self.floorc("hello.flr", "-oone")
        self.floorc("-O3", "-o", "two", "hello.flr")
        self.assertEqual(self.read("one"), self.read("two"))

    def test_stages(self):
        self.write("sum.flr", "void main() { integer n = readInteger(); while (n > 9) n /= 2; writeInteger(n); }")
        for kind, text in ("tokens", "readInteger"), ("ast", "main"), ("tac", "div i32 n, 2"), ("ssa", "phi i32"):
            for level in "-O0", "-O2":
                self.assertIn(text, self.floorc("--emit", kind, level, "sum.flr")[0])
        self.floorc("--emit=tac", "sum.flr", "-o", "sum.tac")
        self.assertEqual(self.read("sum.tac").decode(), self.floorc("--emit", "tac", "sum.flr")[0])

    def test_no_checks(self):
        self.write("at.flr", "void main() { integer a[2]; writeInteger(a[readInteger()]); }")
        self.assertIn("checkIndex", self.floorc("--emit", "tac", "at.flr")[0])
        self.assertNotIn("checkIndex", self.floorc("--emit", "tac", "--no-checks", "at.flr")[0])

    def test_max_steps(self):
        self.write("spin.flr", 'void main() {\n writeString("go");\n while (true);\n}')
        for level in "-O0", "-O2":
            output, errors = self.floorc("--interpret", level, "--max-steps", "1000", "spin.flr", status=3)
            self.assertEqual(output, "go")
            self.assertRegex(errors, r"^spin.flr:\d: runtime error: still running after 1000 steps")
        self.assertEqual(self.floorc("--interpret", "--max-steps=20", "hello.flr"), ("hello\n", ""))


class Messages(Workspace):
    def test_warning_options(self):
        self.write("idle.flr", UNUSED)
        _, errors = self.floorc("--check", "-Wall", "-Wextra", "idle.flr")
        name = re.findall(r"warning: .*\[-W(.*)\]", errors)[0]
        self.assertEqual(self.floorc("--check", "idle.flr", "-w", "-Werror"), ("", ""))
        self.assertEqual(self.floorc("--check", "idle.flr", f"-Wno-{name}"), ("", ""))
        self.assertEqual(self.floorc("--check", "idle.flr", f"-Wno-{name}", f"-W{name}"), ("", errors))
        self.floorc("--check", "idle.flr", "-Werror", "-Wno-error")
        self.floorc("idle.flr", "-Werror", status=1)
        self.assertIn(f"did you mean '{name}'", self.floorc("--check", "hello.flr", f"-Wno-{name}s")[1])
        self.assert_files("idle.flr")

    def test_pedantic(self):
        self.write("bare.flr", "main() {}")
        self.floorc("--check", "bare.flr")
        self.floorc("--check", "bare.flr", "--pedantic", status=1)

    def test_colour_only_on_a_terminal(self):
        self.write("idle.flr", UNUSED)
        self.environment["TERM"] = "xterm"
        for no_colour in "", "1":
            self.environment["NO_COLOR"] = no_colour
            self.assertNotIn("\x1b", self.floorc("--check", "idle.flr")[1])
            ours, theirs = pty.openpty()
            self.floorc("--check", "idle.flr", stderr=theirs)
            self.assertEqual(b"\x1b[" in os.read(ours, 4096), not no_colour)
            os.close(ours)
            os.close(theirs)

    def test_version_and_verbose(self):
        version, _ = self.floorc("--version")
        self.assertRegex(version, r"^floorc \d+\.\d+\.\d+\n$")
        self.assertEqual(self.floorc("-v")[0], version)
        self.assertRegex(self.floorc("-v", "--run", "hello.flr")[1], "(?s)-as .*-ld .*qemu-riscv64 ")

    def test_the_manual_has_every_option_of_the_help(self):
        manual = (Path(__file__).parents[2] / "docs/command-line.md").read_text(encoding="utf-8")
        options = re.findall(r"^  (-[\w-]+)", self.floorc("--help")[0], re.MULTILINE)
        self.assertIn("--emit", options)
        for option in options:
            self.assertIn(f"`{option}", manual)

    def test_wrong_usage(self):
        self.write("notes.txt", "")
        for arguments, message in {
            "": "no source file",
            "hello.flr --interpet": "unknown option '--interpet'; did you mean '--interpret'?",
            "hello.flr --inter": "unknown option '--inter'; did you mean '--interpret'?",
            "hello.flr -run": "did you mean '--run'?",
            "hello.flr -check": "did you mean '--check'?",
            "hello.flr -q": "unknown option '-q'",
            "hello.flr -O9": "unknown option '-O9'",
            "hello.flr -Wnothing": "no warning is called 'nothing'",
            "hello.flr -o": "'-o' needs a value",
            "hello.flr --emit": "'--emit' needs a value",
            "hello.flr --run=yes": "'--run' takes no value",
            "hello.flr --emit token": "did you mean 'tokens'?",
            "hello.flr --target x86": "it takes rv64, rv32, rars",
            "hello.flr -x floor": "did you mean 'floor2009'?",
            "hello.flr -S --run": "'-S' and '--run' cannot be used together",
            "hello.flr --emit ast --emit tac": "cannot be used together",
            "hello.flr -o a -o b": "given twice",
            "hello.flr --run -o a": "writes no file",
            "hello.flr --run --target rars": "open in the simulator",
            "hello.flr --max-steps 5": "needs '--interpret'",
            "hello.flr --interpret --max-steps 1e6": "takes a whole number",
            "hello.flr --dump-after nothing": "does not take 'nothing'",
            "hello.flr --disable-pass ssa": "cannot be disabled, as the code would be wrong without it",
            "hello.flr --disable-pass keep-bases": "cannot be disabled, as the code would be wrong without it",
            "hello.flr -o -S": "'-o' needs a value",
            "hello.flr --emit=": "'--emit' needs a value",
            "hello.flr -Sg": "unknown option '-Sg'",
            "-": "needs '-x LANGUAGE'",
            "notes.txt": "cannot tell the language of 'notes.txt'",
        }.items():
            with self.subTest(arguments):
                self.assert_refused(arguments.split(), message)
        self.assert_files("notes.txt")


# The names that the passes had in release 0.1.0, and those that they have now.
FORMER_NAMES = {
    "unused": "global-dce", "flow": "simplify-cfg", "constants": "sccp", "values": "gvn", "dead-code": "dce",
    "parameters": "ipcp", "globals": "promote-globals", "slots": "mem2reg", "loads": "load-elimination",
    "dead-stores": "dse", "thread": "jump-threading", "switches": "jump-tables", "ranges": "vrp",
    "rotate": "loop-rotation", "hoist": "licm", "loop-memory": "register-promotion", "empty-loops": "loop-deletion",
    "calls": "call-pre", "version-checks": "loop-versioning", "idioms": "loop-idioms", "strength": "strength-reduction",
    "carry": "load-pre", "tails": "tail-duplication",
} | {name: name for name in ["ssa", "tail-recursion", "inline", "expand", "sink", "rebase", "inline-recursion",
                             "unroll-fully", "unswitch", "unroll"]}


class Passes(Workspace):
    def test_every_former_name_still_works(self):
        listed = {line.split()[0]: line for line in self.floorc("--list-passes")[0].splitlines()}
        for former, name in FORMER_NAMES.items():
            with self.subTest(former):
                self.assertEqual(listed[name].endswith(f" (also called {former})"), former != name)
                dump = self.floorc("--emit", "ssa", "hello.flr", "--dump-after", name)[1]
                self.assertIn(f"# after {name}\n", dump)
                self.assertEqual(self.floorc("--emit", "ssa", "hello.flr", "--dump-after", former)[1],
                                 dump.replace(f"# after {name}\n", f"# after {former}\n"))
                if name != "ssa":
                    _, dump = self.floorc("--emit", "ssa", "hello.flr", "--disable-pass", former, "--dump-after", name)
                    self.assertEqual(dump, "")

    def test_each_pass_can_be_dumped_timed_and_disabled(self):
        lines = self.floorc("--list-passes")[0].splitlines()
        _, dumps = self.floorc("-S", "hello.flr", "--dump-after", "all")
        _, times = self.floorc("-S", "hello.flr", "--time-passes")
        self.assertIn(" ms ", times)
        for line in lines:
            name = line.split()[0]
            self.assertIn(f"# after {name}\n", dumps)
            self.assertIn(f" pass {name}\n", times)
            if "(required)" not in line:
                self.assertEqual(self.floorc("--interpret", "hello.flr", "--disable-pass", name, "--dump-after", name),
                                 ("hello\n", ""))
