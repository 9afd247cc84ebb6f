"""floorjudge as a student and a teacher meet it. The compiler is tests/judge/student.py, on a few rungs at a time."""
import csv
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

from workspace import FLOORC, Workspace

ROOT = Path(__file__).resolve().parents[2]
STUDENT = [sys.executable, "-S", str(ROOT / "tests/judge/student.py")]
QUADS = ["--make", "quads"]
SIGN = "program p\n{\n    declare a, b;\n    input a;\n    b := -a;\n    print b\n}\n"
SIGN_QUADS = ("1: begin_block, p, _, _\n2: inp, a, _, _\n3: -, 0, a, T_1\n4: :=, T_1, _, b\n5: out, b, _, _\n"
              "6: halt, _, _, _\n7: end_block, p, _, _\n")


def processes_with(mark):
    found = []
    for entry in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if mark.encode() in entry.read_bytes():
                found.append(entry)
        except OSError:
            pass
    return found


class Judge(Workspace):
    command = str(Path(FLOORC).with_name("floorjudge"))

    def setUp(self):
        super().setUp()
        self.environment["FLOORC"] = FLOORC

    def judge(self, options, student, language="casepp", status=0):
        """Returns the JSON report and the terminal's."""
        output, errors = self.floorc("-x", language, "--json", "-", *options.split(), "--", *STUDENT, "-x", language,
                                     *student, status=status)
        return json.loads(output), errors

    def assert_usage_error(self, arguments, message):
        _, errors = self.floorc(*arguments, status=2)
        self.assertRegex(errors, "^floorjudge: error: ")
        self.assertIn(message, errors)


class Runs(Judge):
    def test_wrong_usage_names_its_cause(self):
        self.assert_usage_error([], "no compiler to judge")
        self.assert_usage_error(["-x", "casepp", "python3", "compiler.py"], "after '--'")
        self.assert_usage_error(["--", "true"], "no language")
        self.assert_usage_error(["-x", "case", "--", "true"], "did you mean 'casepp'")
        self.assert_usage_error(["-x", "casepp", "-j", "0", "--", "true"], "from 1 to")
        self.assert_usage_error(["-x", "casepp", "--only", "nothing", "--", "true"], "no test called 'nothing'")
        self.assert_usage_error(["-x", "casepp", "--", "no-such-compiler"], "no-such-compiler")
        self.assert_usage_error(["-x", "casepp", "--", sys.executable, "missing.py"], "missing.py")
        self.assert_usage_error(["-x", "casepp", "--json", "no/such.json", "--", "true"], "no such folder")
        self.assert_files()

    def test_a_report_never_replaces_the_compiler(self):
        self.write("compiler.py", "print('mine')\n")
        self.assert_usage_error(["-x", "casepp", "--html", "compiler.py", "--", "python3", "compiler.py"], "overwrite")
        self.assertEqual(self.read("compiler.py"), b"print('mine')\n")

    def test_a_fault_is_shrunk_reported_in_each_form_and_repeated_by_its_command(self):
        self.write("tests/long.c++", SIGN.replace("    input a;", "    b := 3 * 4;\n    print b;\n    input a;"))
        self.write("tests/long.in", "5\n")
        report, text = self.judge("--tests tests --only long --html r.html --junit r.xml --out kept",
                                  [*QUADS, "--bug", "sign-dropped"], status=1)
        [fault] = report["faults"]
        self.assertEqual((report["failed"], fault["where"]), (1, "quads"))
        self.assertNotIn("*", fault["program"])
        self.assertEqual(int(fault["expected"]), -int(fault["got"]))
        self.assertIn(":=", text.split("Usual cause")[0].split("> ")[-1])
        self.assertEqual(len(ElementTree.parse(self.folder / "r.xml").findall(".//failure")), 1)
        self.assertIn(b"<html", self.read("r.html"))
        self.assertEqual(self.read("kept/fault1.c++").decode(), fault["program"])
        again, _ = self.floorc("--json", "-", *shlex.split(fault["command"])[1:], status=1)
        self.assertEqual(json.loads(again)["faults"], [fault])
        self.assert_files("tests", "r.html", "r.xml", "kept")

    def test_one_bug_is_one_fault_whatever_the_workers(self):
        self.write("tests/first.c++", SIGN)
        self.write("tests/second.c++", SIGN.replace("print b", "if b < 0 print b"))
        for name in "first", "second":
            self.write(f"tests/{name}.in", "5\n")
        reports = [self.judge(f"--tests tests --only first --only second -j {workers}",
                              [*QUADS, "--bug", "sign-dropped"], status=1) for workers in (1, 3)]
        self.assertEqual(reports[0], reports[1])
        self.assertEqual(len(reports[0][0]["faults"]), 1)
        self.assertIn("blocked by fault 1", reports[0][1])

    def test_either_reading_passes_unless_one_is_asked_for(self):
        self.write("count.gr", "πρόγραμμα p δήλωση i αρχή_προγράμματος\n"
                               "για i := 1 έως 3 επανάλαβε γράψε i για_τέλος\nτέλος_προγράμματος\n")
        student = [*QUADS, "--habit", "inclusive"]
        self.assertIn("runs for its bound too", self.judge("count.gr", student, "greekpp")[1])
        self.assertIn("stops before its bound", self.judge("count.gr", QUADS, "greekpp")[1])
        self.judge("count.gr --for-bound exclusive", student, "greekpp", status=1)

    def test_what_the_handout_leaves_open_is_no_fault(self):
        self.write("unset.c++", "program p { declare a, b; b := a + 3; b := -b; print b }\n")
        report, text = self.judge("unset.c++ --only unset.c++ --only print", [*QUADS, "--bug", "sign-dropped"])
        self.assertEqual(report["faults"], [])
        self.assertIn("Could not tell", text)

    def test_a_misbehaving_compiler_costs_one_test(self):
        self.write("loop.c++", "program p { declare a; a := 1; while a < 1 a := 2; print a }\n")
        for habit, words in ("hang", "still running"), ("flood", "limit"), ("wait", "input"), ("crash", "IndexError"):
            with self.subTest(habit=habit):
                report, text = self.judge("loop.c++ --only loop.c++ --only print --timeout 2", [*QUADS, "--habit", habit],
                                          status=1)
                self.assertEqual((report["passed"], report["failed"]), (1, 1))
                self.assertIn(words, text)
        self.assert_files("loop.c++")

    def test_interrupting_leaves_nothing_behind(self):
        mark = f"interrupted-{os.getpid()}"
        self.write("slow.py", "import pathlib, subprocess, sys, time\n"
                              "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(300)', sys.argv[1]])\n"
                              f"pathlib.Path({str(self.tools / 'started')!r}).touch()\ntime.sleep(300)\n")
        process = self.start("-x", "casepp", "--timeout", "60", "--", sys.executable, "slow.py", mark)
        while not (self.tools / "started").exists() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(timeout=60), -signal.SIGINT)
        self.assertEqual(processes_with(mark), [])
        self.assert_files("slow.py")

    def test_a_parser_is_judged_on_its_verdicts(self):
        report, text = self.judge("--only print --only wrong-syntax", ["--habit", "parser-only,exit-0"])
        self.assertEqual(report["passed"], 2)
        self.assertIn("accepting and refusing", text)

    def test_latc_gets_its_folder(self):
        subprocess.run([sys.executable, "-B", "-c", f"import habits; habits.install_latc({str(self.folder)!r})"],
                       cwd=ROOT / "tests/judge", check=True)
        output, _ = self.floorc("-x", "latte", "--only", "print", "--only", "wrong-syntax", "--", "./latc")
        self.assertIn("executable: 1 of 1 right", output)
        self.assert_files("latc", "lib")

    def test_a_teacher_can_add_a_rung(self):
        shutil.copytree(ROOT / "samples/ladder", self.folder / "ladder")
        self.write("ladder/casepp/mine.c++", SIGN)
        self.write("ladder/casepp/mine.in", "5\n")
        self.assertEqual(self.judge("--ladder ladder --only mine", QUADS)[0]["passed"], 1)

    def test_every_option_is_in_the_manual(self):
        manual = (ROOT / "docs/floorjudge.md").read_text(encoding="utf-8")
        options = [line.split()[0] for line in self.floorc("--help")[0].splitlines() if line.startswith("  -")]
        self.assertGreater(len(options), 20)
        self.assertEqual([option for option in options if f"`{option}" not in manual], [])


class Pairs(Judge):
    def setUp(self):
        super().setUp()
        self.write("t.c++", SIGN)
        self.write("t.in", "5\n")

    def test_right_and_wrong_quads(self):
        self.write("t.int", SIGN_QUADS)
        self.floorc("t.c++", "t.int")
        self.write("t.int", SIGN_QUADS.replace("0, a", "a, 0"))
        [fault] = json.loads(self.floorc("t.c++", "t.int", "--json", "-", status=1)[0])["faults"]
        self.assertEqual([fault[key] for key in ("where", "input", "expected", "got")], ["quads", "5\n", "-5\n", "5\n"])

    def test_a_listing_that_cannot_be_read_is_not_wrong(self):
        self.write("t.int", SIGN_QUADS.replace("-, 0", "minus!, 0"))
        output, _ = self.floorc("t.c++", "t.int", status=2)
        self.assertRegex(output, r"Could not tell[\s\S]*line 3")
        self.assertNotIn("Fault", output)

    def test_assembly_is_compared_by_its_values(self):
        code = "li a7, 5\necall\n{} a0, a0\nli a7, 1\necall\nli a0, 0\nli a7, 93\necall\n"
        self.write("t.asm", code.format("neg"))
        self.floorc("t.c++", "t.asm")
        self.write("t.asm", code.format("move"))
        self.assertRegex(self.floorc("t.c++", "t.asm", status=1)[0], r"does not assemble[\s\S]*3 \| move")

    def test_files_that_cannot_be_judged(self):
        self.write("notes.txt", "Nothing here.\n")
        self.assert_usage_error(["t.c++", "notes.txt"], "holds no quads")
        self.write("t.int", SIGN_QUADS)
        self.write("t.c++", SIGN.replace("-a", "-c"))
        self.assert_usage_error(["t.c++", "t.int"], "the source has an error")


class Classes(Judge):
    def add_student(self, name, *options):
        (self.folder / "class" / name).mkdir(parents=True)
        self.write(f"class/{name}/{len(name)}.py",
                   f"import os, sys\nos.execv(sys.executable, {[*STUDENT, '-x', 'casepp', *QUADS, *options]!r} + sys.argv[1:])\n")

    def test_each_student_gets_a_page_and_a_row(self):
        self.write("sign.c++", SIGN)
        self.write("sign.in", "5\n")
        self.add_student("anna")
        self.add_student("=bad, <b>", "--bug", "sign-dropped")
        self.add_student("crashes", "--habit", "crash", "--word", "program")
        self.write("class/empty/README", "")
        self.floorc("-x", "casepp", "sign.c++", "--class", "class", status=1)
        with open(self.folder / "class-report/class.csv", encoding="utf-8-sig", newline="") as table:
            rows = list(csv.reader(table))
        self.assertEqual([row[0] for row in rows[1:]], ["'=bad, <b>", "anna", "crashes", "empty"])
        self.assertIn("no Python file", ",".join(rows[4]))
        for name, faults in ("anna", 0), ("=bad, <b>", 1):
            self.assertEqual(len(json.loads(self.read(f"class-report/{name}.json"))["faults"]), faults)
        self.assertNotIn(b"<b>", self.read("class-report/=bad, <b>.html"))
