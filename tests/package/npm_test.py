"""The commands of the npm package, with only Node.js on the PATH. The variable FLOORC names the installed floorc."""
import json
import os
import pty
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

from floorjudge_test import STUDENT, processes_with
from memory_test import GREEDY
from workspace import FLOORC, TWO_GIB, Workspace

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = [path for path in sorted((ROOT / "samples").glob("*/*.*"))
           if path.suffix not in (".in", ".out") and path.parent.name != "ladder"]
ADD = "void main() { writeString(\"a? \"); integer a = readInteger(); writeInteger(a + readInteger()); }"


class Installed(Workspace):
    name = "floorc"

    def setUp(self):
        super().setUp()
        self.command = str(Path(FLOORC).with_name(self.name))
        (self.tools / "node").symlink_to(shutil.which("node") or "")
        self.environment["PATH"] = str(self.tools)

    def assert_as_native(self, *arguments):
        with self.subTest(arguments):
            ours, native = (subprocess.run([command, *arguments], cwd=self.folder, env=self.environment, input=b"",
                                           capture_output=True, timeout=120)
                            for command in (self.command, ROOT / "build" / self.name))
            self.assertEqual((ours.returncode, ours.stdout, ours.stderr), (native.returncode, native.stdout, native.stderr))


class Compiler(Installed):
    def test_assembly_for_rars_has_the_native_bytes(self):
        self.assertEqual(len({path.parent for path in SAMPLES}), 10)
        for sample in SAMPLES:
            self.assert_as_native("--target", "rars", sample, "-o", "-")

    def test_options_messages_and_statuses_are_the_native_ones(self):
        self.write("bad.flr", "void main() { integer total; writeInteger(totl) }\n")
        self.write("zero.flr", "void main() { integer zero = 0; writeInteger(1 / zero); }\n")
        for arguments in ["--help", "--version", "--list-passes", "--chek hello.flr", "missing.flr", "--check .", "bad.flr",
                          "hello.flr", "-S hello.flr -o hello.flr", "-S hello.flr -o no/such.s", "--run hello.flr",
                          "--run zero.flr", "--emit html hello.flr", "-S hello.flr -o /dev/full"]:
            self.assert_as_native(*arguments.split())

    def test_encodings(self):
        greek = (ROOT / "samples/greekpp/hanoi.gr").read_text(encoding="utf-8")
        polish = 'int main() { printString("Żółć gęślą"); return 0; }\r\n'
        for name, text, encodings in [("a.gr", greek, ["utf-16", "utf-16-be", "cp1253", "iso8859-7"]),
                                      ("a.lat", polish, ["cp1250", "iso8859-2"])]:
            for encoding in encodings:
                (self.folder / name).write_bytes(text.encode(encoding, errors="replace"))
                self.assert_as_native("--emit", "tokens", name)
        for name in "a.gr", "a.lat":
            (self.folder / name).write_bytes(bytes(range(0x80, 0x100)))
            self.assert_as_native("--check", name)

    def test_the_deepest_nesting_compiles_and_deeper_is_an_error(self):
        for depth in 1990, 2001:
            self.write("deep.flr", f"void main() {{ integer x = readInteger(); writeInteger({'-(' * (depth // 2)}x{')' * (depth // 2)});"
                                   f"{'if (x > 0) ' * depth} writeInteger({'(' * depth}x{')' * depth}); }}")
            self.assert_as_native("--target", "rars", "deep.flr", "-o", "-")

    def test_deep_recursion_and_lack_of_memory(self):
        self.write("greedy.flr", GREEDY)
        for limit in None, TWO_GIB:
            def run(text, status):
                return self.floorc("-O0", "--interpret", "greedy.flr", input=text, status=status, preexec_fn=limit)
            self.assertEqual(run("10 1000000", 0), ("heap 2", ""))
            self.assertEqual(run("0 -1", 3), ("heap ", "greedy.flr: runtime error: stack overflow\n"))
            self.assertEqual(run("5000 1", 3), ("", "greedy.flr: runtime error: out of memory\n"))

    def test_a_terminal_gives_its_input_line_by_line(self):
        self.write("add.flr", ADD)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start("--interpret", "add.flr", stdin=theirs, stdout=theirs)
        os.close(theirs)
        shown = os.read(ours, 100)
        self.assertEqual(shown, b"a? ")
        os.write(ours, b"40\n2\n")
        self.assertEqual(process.wait(timeout=60), 0)
        while not shown.endswith(b"42"):
            shown += os.read(ours, 100)

    def test_cross_tools_are_used_where_there_are_any(self):
        self.environment["PATH"] = os.environ["PATH"]
        self.assertEqual(self.floorc("--run", "hello.flr"), ("hello\n", ""))
        self.floorc("hello.flr")
        self.assert_says_hello("hello")
        self.assert_as_native("hello.flr", "-o", "-")
        self.assert_files("hello")

    def test_a_program_does_not_outlive_a_floorc_that_is_killed(self):
        self.environment["PATH"] = os.environ["PATH"]
        self.write("spin.flr", 'void main() { writeString("?"); readInteger(); while (true) {} }')
        process = self.start("-w", "--run", "spin.flr")
        self.assertEqual(process.stdout.read(1), b"?")
        process.kill()
        # Its output ends only when QEMU has.
        self.assertEqual(process.communicate(b"1\n", timeout=60), (b"", b""))


class Generator(Installed):
    name = "floorgen"

    def test_programs_are_the_native_ones(self):
        for language in "floor2009", "casepp", "latte", "cpy":
            self.assert_as_native("-x", language, "--seed", "7")
        self.assert_as_native("-x", "cobol")


class Judge(Installed):
    """The student's compiler wraps the native floorc."""
    name = "floorjudge"

    def setUp(self):
        super().setUp()
        self.environment["FLOORC"] = str(ROOT / "build/floorc")

    def judge(self, options, *student, status):
        output, _ = self.floorc("-x", "casepp", "--json", "-", *options.split(), "--", *STUDENT, "-x", "casepp", *student,
                                status=status)
        self.assert_files()
        return json.loads(output)

    def test_a_planted_bug_is_found(self):
        [fault] = self.judge("--only minus", "--bug", "sign-dropped", status=1)["faults"]
        self.assertEqual((fault["test"], fault["where"]), ("minus", "quads"))

    def test_assembly_runs_in_the_simulator_that_came_with_the_package(self):
        report = self.judge("--only add", "--make", "assembly", status=0)
        self.assertIn("@specy/risc-v", json.dumps(report))

    def hanging_compiler(self):
        """It starts a child, which hangs too."""
        mark = f"{self.folder}-mark"
        self.write("hang.py", "import subprocess, sys\n"
                              f"subprocess.run([sys.executable, '-c', 'import time; time.sleep(600)', {mark!r}])\n")
        return mark, ["-x", "casepp", "--only", "add", "--timeout", "1", "--", sys.executable, "hang.py"]

    def test_a_compiler_that_hangs_is_ended_with_its_children(self):
        mark, arguments = self.hanging_compiler()
        output, _ = self.floorc(*arguments, status=1)
        self.assertIn("still running", output)
        self.assertEqual(processes_with(mark), [])

    def test_ctrl_c_leaves_nothing_behind(self):
        mark, arguments = self.hanging_compiler()
        process = self.start(*arguments)
        while not processes_with(mark):
            self.assertIsNone(process.poll())
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(timeout=60), -signal.SIGINT)
        self.assertEqual(processes_with(mark), [])
        self.assert_files("hang.py")
