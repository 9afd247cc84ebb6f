"""Uses floorgen and the differential script as a user would. The variable BUILD names the build folder."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
import zlib
from dataclasses import replace
from pathlib import Path

import long_runs
import python_oracle
from long_runs import Cost
from trials import EXTENSIONS, PYTHON_LIKE, Mode, Recipe, Tools

BUILD = Path(os.environ.get("BUILD", Path(__file__).parents[2] / "build")).resolve()


def run(*command, given=""):
    words = [str(word) for word in command]
    return subprocess.run(words, input=given, capture_output=True, encoding="utf-8", timeout=300)


def floorgen(language, seed, *options):
    return run(BUILD / "floorgen", "-x", language, "--seed", seed, *options)


class Floorgen(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_a_seed_gives_the_same_program_anywhere(self):
        # g++ and clang, which evaluate arguments in opposite orders, agree on this sum. A change to the
        # generator changes it; build with both before writing in the new one.
        text = "".join(floorgen(language, seed).stdout for language in EXTENSIONS for seed in range(5))
        for options in "--may-fail", "--input", "--rounds 100", "--rounds 100 --growing", "--python", "--division=truncate":
            text += "".join(floorgen(language, seed, *options.split()).stdout for language in EXTENSIONS for seed in range(5))
        self.assertEqual(zlib.crc32(text.encode()), 1451009438)

    def test_size_sets_the_length(self):
        for language in EXTENSIONS:
            lines = floorgen(language, 1, "--size", 2000).stdout.count("\n")
            self.assertTrue(1000 < lines < 4000, f"{language}: {lines}")

    def test_expected_agrees_with_a_run_that_fails(self):
        seed = next(seed for seed in range(50) if floorgen("latte", seed, "--may-fail", "--expected").returncode == 3)
        expected = floorgen("latte", seed, "--may-fail", "--expected")
        source = self.folder / "test.lat"
        source.write_text(floorgen("latte", seed, "--may-fail").stdout)
        result = run(BUILD / "floorc", "-w", "--interpret", source)
        self.assertEqual((result.returncode, result.stdout), (3, expected.stdout))
        self.assertIn(f":{expected.stderr.split()[1]} runtime error", result.stderr)

    def test_a_program_needs_its_saved_input(self):
        for language in set(EXTENSIONS) - {"latte-flat"}:
            floorgen(language, 2, "--input", "--save", self.folder / language)
            given, output = ((self.folder / f"{language}{end}").read_text() for end in (".in", ".out"))
            command = BUILD / "floorc", "-w", "--interpret", self.folder / f"{language}{EXTENSIONS[language]}"
            whole, starved = run(*command, given=given), run(*command)
            self.assertEqual((whole.returncode, whole.stdout), (0, output), language)
            self.assertIn("bad input", starved.stderr, language)

    def test_a_long_run_prints_what_is_expected_for_any_rounds(self):
        for seed, rounds in enumerate((1, 59, 61, 1234)):
            for language in long_runs.LANGUAGES_WITH_HEAP:
                floorgen(language, seed, "--rounds", rounds, *["--growing"] * (seed % 2), "--save", self.folder / "test")
                result = run(BUILD / "floorc", "-w", "--interpret", self.folder / f"test{EXTENSIONS[language]}")
                self.assertEqual((result.stderr, result.stdout), ("", (self.folder / "test.out").read_text()))

    def test_memory_that_grows_is_measured_and_refused(self):
        tools = Tools(BUILD / "floorc", BUILD / "floorgen", BUILD / "floorc_batch", ())
        long_runs.build_meters(self.folder)
        recipe = Recipe("floor2009", 1, variant=("--growing",), rounds=long_runs.STEADY_ROUNDS)
        mode, complaint = long_runs.first_complaint(tools, self.folder, recipe, self.folder)
        self.assertEqual(mode, Mode(("-O2", "--target", "rv64")))
        self.assertRegex(complaint, r"it takes \d+ MiB")

    def test_quadratic_work_is_refused(self):
        self.assertIsNone(long_runs.compare(Cost(1000, 20000), Cost(12000, 24000)))
        self.assertIn("instructions", long_runs.compare(Cost(1000, 20000), Cost(70000, 20000)))

    def test_only_cimple_and_cutepy_depend_on_the_width(self):
        for language in EXTENSIONS:
            outputs = [[floorgen(language, seed, "--expected", "--bits", bits).stdout for seed in range(3)] for bits in (32, 64)]
            self.assertEqual(outputs[0] != outputs[1], language in ("cimple", "cutepy"))

    def test_programs_have_no_tolerated_form(self):
        for language in "casepp", "minimalpp", *PYTHON_LIKE:
            for seed in range(4):
                source = floorgen(language, seed, "--may-fail", "--input").stdout
                result = run(BUILD / "floorc", "-w", "--check", "--pedantic", "-x", language, "-", given=source)
                self.assertEqual((result.returncode, result.stderr), (0, ""), f"{language} {seed}")

    def test_programs_have_each_form(self):
        dangling_else = r"^( +)if .*[^{]\n\1    if .*[^{]\n.*\n\1    else"
        forms = {
            "casepp": ["switchcase", "whilecase", "incase", "untilcase", r"until \w+\(", "input ", dangling_else,
                       r"forcase (\w+) = \d+\n.*\n +\1 := \1 \+", r"when .*:\n +(incase|forcase).*\n +when"],
            "minimalpp": ["doublewhile", "loop", "exit", "forcase", "incase", "call ", r"input\(", dangling_else],
            "cpy": ["elif", "global", r"#}\n\n +global", "^ +def", r"= -[a-z]\w* //", r"% \d+ == 0", "not ", dangling_else],
            "cutepy": ["def main_part3", r"not \[", r"(\w+) - \1 // (\w+) \* \2", r"int\(input", dangling_else],
        }
        for language, patterns in forms.items():
            text = "".join(floorgen(language, seed, "--size", 1000, "--input").stdout for seed in range(10))
            self.assertEqual([pattern for pattern in patterns if not re.search(pattern, text, re.MULTILINE)], [], language)

    def test_python_agrees_and_would_notice_a_wrong_result(self):
        tools = Tools(BUILD / "floorc", BUILD / "floorgen", BUILD / "floorc_batch", ())
        for language in PYTHON_LIKE:
            for seed in range(6):
                recipe = Recipe(language, seed, variant=("--python", "--input", *["--may-fail"] * (seed % 2)))
                program = tools.generate(recipe, self.folder / "test")
                self.assertIsNone(python_oracle.complaint(program), recipe)
                if seed < 2:
                    for wrong in replace(program.wide, output=b"wrong"), replace(program.wide, error_line=1):
                        self.assertIsNotNone(python_oracle.complaint(replace(program, wide=wrong)), recipe)

    def test_a_program_tells_the_two_divisions_apart(self):
        for language in PYTHON_LIKE:
            for division, other in ("floor", "truncate"), ("truncate", "floor"):
                floorgen(language, 1, "--size", 500, "--division", division, "--save", self.folder / "test")
                for way in division, other:
                    result = run(BUILD / "floorc", "-w", "-O0", "--interpret", "--max-steps=9999999", f"--division={way}",
                                 self.folder / "test.cpy")
                    self.assertEqual(result.stdout == (self.folder / "test.out").read_text(), way == division)

    def test_completion(self):
        def completions(previous, current):
            script = 'source "$1"; _floorgen "$2" "$3" "$4"; echo "${COMPREPLY[@]}"'
            source = Path(__file__).parents[2] / "packaging/completion.bash"
            return run("bash", "-c", script, "bash", source, BUILD / "floorgen", current, previous).stdout.split()

        self.assertEqual(completions("-x", ""), list(EXTENSIONS))
        self.assertEqual(completions("floorgen", "--p"), ["--python"])
        self.assertEqual(completions("--division", "t"), ["truncate"])
        self.assertEqual(completions("floorgen", "--no-rec"), ["--no-recursion"])
        self.assertEqual(completions("--features", "add,subt"), ["add,subtract"])

    def test_a_course_program_prints_what_is_saved_with_it(self):
        for language, extension in EXTENSIONS.items():
            reads = language != "latte-flat"
            floorgen(language, 1, "--course", *["--input"] * reads, "--save", self.folder / language)
            given = (self.folder / f"{language}.in").read_text() if reads else ""
            result = run(BUILD / "floorc", "-w", "--pedantic", "--interpret", self.folder / f"{language}{extension}", given=given)
            self.assertEqual((result.stderr, result.stdout), ("", (self.folder / f"{language}.out").read_text()), language)

    def test_course_features_are_switched(self):
        def text(*options):
            return "".join(floorgen("cimple", seed, "--course", *options).stdout for seed in range(4))

        listed = [line.split()[0] for line in floorgen("cimple", 0, "--list-features").stdout.splitlines()]
        self.assertEqual(("switchcase" in listed, "array" in listed), (True, False))
        self.assertEqual(text("--features", ",".join(listed)), text("--input"))
        self.assertEqual(text("--no-if", "--no-multiply"), text("--no-features=if,multiply"))
        self.assertNotRegex(text("--no-if", "--no-multiply"), r"\bif\b|\*|input")
        self.assertRegex(text("--features=while,equal"), r"while \(\w+ = \d+\)")
        self.assertEqual(set(re.findall("[a-z]{2,}", text("--features", ""))), {"program", "generated", "declare", "print"})
        self.assertRegex(text("--no-comment"), r"generated\n{\n +declare")
        self.assertRegex(text("--no-comment", "--edition=2021"), r"generated\n +declare")

    def test_a_program_without_its_statements_is_still_valid(self):
        for language, extension in EXTENSIONS.items():
            count = int(floorgen(language, 2, "--statements").stdout)
            for spans in f"0-{count}", ",".join(map(str, range(0, count, 3))):
                floorgen(language, 2, "--without", spans, "--save", self.folder / "test")
                result = run(BUILD / "floorc", "-w", "--interpret", "--max-steps=9999999", self.folder / f"test{extension}")
                self.assertEqual((result.stderr, result.stdout), ("", (self.folder / "test.out").read_text()))

    def test_values_may_be_joined_and_options_cut_short(self):
        for short, whole in ("--c", "--cpp"), ("--e", "--expect"):
            self.assertEqual(floorgen("floor2009", 3, short).stdout, floorgen("floor2009", 3, whole).stdout)
        self.assertEqual(run(BUILD / "floorgen", "-xlatte", "--seed=3", "--may", "--").stdout,
                         floorgen("latte", 3, "--may-fail").stdout)

    def test_wrong_usage(self):
        for arguments, message in [
            ("--seed 1", "no language"),
            ("-x latte", "no seed"),
            ("-x pascal --seed 1", "unknown language 'pascal'"),
            ("-x latte --seed -1", "--seed takes a number"),
            ("-x latte --seed", "'--seed' needs a value"),
            ("-x latte --seed 1 --size 0", "--size takes a number from 1"),
            ("-x latte --seed 1 --cpp", "only with -x floor2009"),
            ("-x casepp --seed 1 --python", "--python works only with -x cpy"),
            ("-x cimple --seed 1 --division=floor", "--division works only with -x cpy"),
            ("-x cpy --seed 1 --division=round", "takes floor or truncate"),
            ("-x cpy --seed 1 --python --division=truncate", "only one of --python and"),
            ("-x latte-flat --seed 1 --input", "no way to read"),
            ("-x floor2009 --seed 1 --input --cpp", "only one of --input and --cpp"),
            ("-x cimple --seed 1 --rounds 5", "no heap"),
            ("-x latte --seed 1 --rounds 0", "--rounds takes a number from 1"),
            ("-x latte --seed 1 --rounds 5 --may-fail", "--rounds does not work with"),
            ("-x latte --seed 1 --growing", "only with --rounds"),
            ("-x latte --seed 1 --without 5-2", "--without takes a number"),
            ("-x latte --seed 1 --expected --statements", "only one of"),
            ("-x latte --seed 1 --no-if", "--no-if works only with --course"),
            ("-x latte --seed 1 --features if", "--features works only with --course"),
            ("-x latte --seed 1 --course --no-recursoin", "did you mean 'recursion'?"),
            ("-x latte --seed 1 --course --features if,", "unknown feature ''"),
            ("-x latte --seed 1 --course --features incase", "no feature 'incase' for latte"),
            ("-x latte --seed 1 --course --may-fail", "--course does not work with"),
            ("-x latte --seed 1 --course --input --no-input", "'input' turned off"),
            ("-x latte --seed 1 --course --edition 2021", "only with -x cimple"),
            ("-x cimple --seed 1 --course --edition 2020", "takes 2021 or 2022"),
            ("-x latte --seed 1 --fast", "unknown option '--fast'"),
            ("-x latte --seed 1 --expcted", "did you mean '--expected'?"),
            ("-x latte --s 1", "unknown option '--s'"),
            ("-x latte --seed 1 --cpp=yes", "'--cpp' takes no value"),
            ("-x latte --seed 1 file", "unexpected 'file'"),
            (f"-x latte --seed 1 --save {self.folder}/missing/test", "cannot write"),
        ]:
            result = run(BUILD / "floorgen", *arguments.split())
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)
            self.assertIn(message, result.stderr)

    def test_differential_catches_and_shrinks_a_wrong_translation(self):
        # With some other seeds the wrong loop never ends, and each step of shrinking waits for the time limit.
        result = run(sys.executable, "-B", Path(__file__).with_name("differential.py"), "--build", BUILD, "--jobs=1",
                     "-x", "greekpp", "--seeds=2-3", "--max-failures=1", "--rars-every=0", "--keep", self.folder,
                     "--flag=--for-bound=inclusive")
        self.assertEqual(result.returncode, 1, result.stderr)
        [small] = self.folder.glob("*-small.gr")
        whole = small.with_name(small.name.replace("-small", ""))
        self.assertIn("για", small.read_text(encoding="utf-8"))
        self.assertLess(small.stat().st_size * 3, whole.stat().st_size)
