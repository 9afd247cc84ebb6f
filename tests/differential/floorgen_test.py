"""Uses floorgen and the differential script as a user would. The variable BUILD names the build folder."""

import os
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

from trials import EXTENSIONS

BUILD = Path(os.environ.get("BUILD", Path(__file__).parents[2] / "build")).resolve()


def run(*command):
    return subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8", timeout=300)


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
        self.assertEqual(zlib.crc32(text.encode()), 1395965404)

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

    def test_only_cimple_depends_on_the_width(self):
        for language in EXTENSIONS:
            outputs = [[floorgen(language, seed, "--expected", "--bits", bits).stdout for seed in range(3)] for bits in (32, 64)]
            self.assertEqual(outputs[0] != outputs[1], language == "cimple")

    def test_a_program_without_its_statements_is_still_valid(self):
        for language, extension in EXTENSIONS.items():
            count = int(floorgen(language, 2, "--statements").stdout)
            for spans in f"0-{count}", ",".join(map(str, range(0, count, 3))):
                floorgen(language, 2, "--without", spans, "--save", self.folder / "test")
                result = run(BUILD / "floorc", "-w", "--interpret", "--max-steps=9999999", self.folder / f"test{extension}")
                self.assertEqual((result.stderr, result.stdout), ("", (self.folder / "test.out").read_text()))

    def test_wrong_usage(self):
        for arguments, message in [
            ("--seed 1", "no language"),
            ("-x latte", "no seed"),
            ("-x pascal --seed 1", "unknown language 'pascal'"),
            ("-x latte --seed -1", "--seed takes a number"),
            ("-x latte --seed", "--seed needs a value"),
            ("-x latte --seed 1 --size 0", "--size takes a number from 1"),
            ("-x latte --seed 1 --cpp", "only with -x floor2009"),
            ("-x latte --seed 1 --without 5-2", "--without takes a number"),
            ("-x latte --seed 1 --expected --statements", "only one of"),
            ("-x latte --seed 1 --fast", "unknown option '--fast'"),
            ("-x latte --seed 1 file", "unexpected 'file'"),
            (f"-x latte --seed 1 --save {self.folder}/missing/test", "cannot write"),
        ]:
            result = run(BUILD / "floorgen", *arguments.split())
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)
            self.assertIn(message, result.stderr)

    def test_differential_catches_and_shrinks_a_wrong_translation(self):
        result = run(sys.executable, "-B", Path(__file__).with_name("differential.py"), "--build", BUILD, "--jobs=1",
                     "-x", "greekpp", "--seeds=1-4", "--max-failures=1", "--keep", self.folder,
                     "--flag=--for-bound=inclusive")
        self.assertEqual(result.returncode, 1, result.stderr)
        [small] = self.folder.glob("*-small.gr")
        whole = small.with_name(small.name.replace("-small", ""))
        self.assertIn("για", small.read_text(encoding="utf-8"))
        self.assertLess(small.stat().st_size * 3, whole.stat().st_size)
