"""Programs of several files, objects, make, latc and installing."""
import os
import shutil
import subprocess
from pathlib import Path

from workspace import FLOORC, Workspace

ROOT = Path(__file__).resolve().parents[2]
MAIN = """integer count = 1;
integer next();
void main() { next(); writeInteger(count + next()); writeInteger(1 / readInteger()); }
"""
UTIL = """integer count = 40;
integer next() { integer idle; return ++count; }
"""


class Objects(Workspace):
    def setUp(self):
        super().setUp()
        self.write("main.flr", MAIN)
        self.write("util.flr", UTIL)

    def test_sources_and_objects_mix(self):
        self.assertIn("util.flr:2:", self.floorc("-c", "main.flr", "util.flr")[1])
        self.floorc("main.flr", "util.flr", "-o", "whole")
        self.assertEqual(self.floorc("main.o", "util.o", "-Werror"), ("", ""))
        self.assertEqual(self.read("main"), self.read("whole"))
        for files in ["util.o", "main.flr"], ["main.o", "util.flr"]:
            output, errors = self.floorc("--run", *files, input="0", status=3)
            self.assertEqual(output, "43")
            self.assertIn("main.flr:3: runtime error: division by zero", errors)
            self.assertEqual("warning" in errors, "util.flr" in files)

    def test_linking_faults_are_told_in_source_terms(self):
        self.write("other.flr", "float next() { return 1.5; }\n")
        self.floorc("-c", "main.flr", "util.flr", "other.flr")
        for name in "main.flr", "util.flr", "other.flr":
            os.remove(self.folder / name)
        for files, pattern in (("main.o", r"main.flr:\d+:\d+: error: .*next"), ("util.o", "error: .*main"),
                               ("main.o util.o util.o", r"util.flr:2:\d+: error: .*next"),
                               ("main.o other.o", "error: .*next")):
            self.assertRegex(self.floorc(*files.split(), "-o", "app", status=1)[1], pattern)
        self.assert_files("main.o", "util.o", "other.o")

    def test_objects_remember_their_options(self):
        self.floorc("-c", "-O0", "-g", "--no-checks", "main.flr", "util.flr")
        self.floorc("main.o", "util.o", "-o", "linked")
        self.floorc("main.flr", "util.flr", "-O0", "-g", "--no-checks", "-o", "whole")
        self.assertEqual(self.read("linked"), self.read("whole"))
        self.assertIn("checkDivisor", self.floorc("--emit", "tac", "main.o", "util.flr")[0])

    def test_an_object_of_the_first_format_still_links(self):
        """It is a greek++ loop from 1 to 3, compiled with --for-bound=inclusive."""
        self.assertEqual(self.floorc("--run", str(ROOT / "tests/command/format-1.o")), ("1\n2\n3\n", ""))

    def test_objects_that_cannot_be_used(self):
        self.floorc("-c", "hello.flr")
        good = self.read("hello.o")
        subprocess.run(["riscv64-linux-gnu-as", "/dev/null", "-o", self.folder / "plain.o"], check=True)
        for content, message in ((b"", "not an object made by"), (self.read("plain.o"), "not an object made by"),
                                 (good[:20], "is damaged"), (good[:-100], "is damaged"),
                                 (good.replace(b"void main", b"void mein"), "is damaged"),
                                 (good.replace(b"floorc object 1", b"floorc object 2"), "made by a newer floorc")):
            (self.folder / "bad.o").write_bytes(content)
            self.assert_refused(["bad.o"], message)
        self.assert_refused(["hello.o", "--target", "rv32"], "was compiled for rv64, not for rv32")
        self.floorc("-c", "--target", "rv32", "hello.flr")
        self.assertEqual(self.floorc("--run", "--target", "rv32", "hello.o")[0], "hello\n")

    def test_wrong_usage(self):
        for name in "a.ci", "b.ci", "sub/main.flr":
            self.write(name, "")
        self.floorc("-c", "hello.flr")
        for arguments, message in {
            "a.ci b.ci": "a C-imple program is one file",
            "main.flr a.ci": "a program is in one language",
            "-c main.flr util.flr -o x.o": "takes no '-o'",
            "-c main.flr sub/main.flr": "both be compiled to 'main.o'",
            "-c hello.o": "an object already",
            "hello.o -o hello.o": "is the input file",
            "--emit c hello.flr": "only integers",
        }.items():
            self.assert_refused(arguments.split(), message)


class Latc(Workspace):
    def latc(self, *arguments):
        done = subprocess.run([Path(FLOORC).with_name("latc"), *arguments], cwd=self.folder, capture_output=True, text=True)
        return done.returncode, done.stderr.splitlines()

    def test_good(self):
        self.write("dir/x.lat", 'int main() { int idle; printString("hello"); return 0; }')
        status, lines = self.latc("dir/x.lat")
        self.assertEqual((status, lines[0]), (0, "OK"))
        self.assertIn(b"_start", self.read("dir/x.s"))
        self.assert_says_hello("dir/x")

    def test_bad(self):
        self.write("wrong.lat", "int main() { return true; }")
        self.write("dialect.lat", 'int main() { print("hello"); return 0; }')
        for arguments, text in ((["wrong.lat"], "wrong.lat:1:21: error"), (["dialect.lat"], "dialect.lat:1:14: error"),
                                (["absent.lat"], "cannot read"), ([], "usage")):
            status, lines = self.latc(*arguments)
            self.assertEqual((status, lines[0]), (1, "ERROR"))
            self.assertIn(text, lines[1])
        self.assert_files("wrong.lat", "dialect.lat")


class Installed(Workspace):
    def run_in(self, folder, *command):
        return subprocess.run(command, cwd=folder, env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def test_the_samples_build_and_check_with_the_installed_floorc(self):
        prefix = self.folder / "prefix"
        subprocess.run(["cmake", "--install", Path(FLOORC).parent, "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
        self.assertIn(".B \\-\\-max\\-steps N\n", (prefix / "share/man/man1/floorc.1").read_text(encoding="utf-8"))
        self.environment["PATH"] = f"{prefix}/bin:{os.environ['PATH']}"
        for name in "FLOORC", "MAKEFLAGS":
            self.environment.pop(name, None)
        samples = shutil.copytree(prefix / "share/doc/floorc/samples", self.folder / "samples")
        before = sorted(samples.rglob("*"))

        done = self.run_in(samples, "make", "-j2", "check")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertEqual(done.stdout.count("\nok "), len(list(ROOT.glob("samples/**/*.out"))))
        self.assertEqual(self.run_in(samples, "make", "--question").returncode, 0)
        (samples / "floor2009/primes.out").write_text("wrong\n")
        self.assertNotEqual(self.run_in(samples, "make", "check").returncode, 0)
        self.run_in(samples, "make", "clean")
        self.assertEqual(sorted(samples.rglob("*")), before)

    def test_completion(self):
        def completions(previous, current):
            script = 'source "$1"; _floorc "$2" "$3" "$4"; echo "${COMPREPLY[@]}"'
            return self.run_in(self.folder, "bash", "-c", script, "bash", ROOT / "packaging/completion.bash", FLOORC,
                               current, previous).stdout.split()
        self.write("hello.txt", "")
        self.assertEqual(completions("floorc", "--inter"), ["--interpret"])
        self.assertEqual(completions("--emit", "t"), ["tokens", "tac"])
        self.assertEqual(completions("-x", "g"), ["greekpp"])
        self.assertEqual(completions("--run", "he"), ["hello.flr"])
