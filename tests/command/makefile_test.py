"""samples/Makefile in a folder of the user's own files, and a clone made as Git for Windows makes it."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from workspace import FLOORC, HELLO, Workspace

ROOT = Path(__file__).parents[2]
ODD_NAMES = ["my notes", "*", "[mn]y", "it's", 'a"b', "$(touch ran)", "`touch ran`", "$HOME", "a;touch ran", "-rf",
             "a:b", "a=b", "50%", "a#b", "a\\b", "two\nlines", "~", "all", "clean", "others", "a folder/x"]


class MakefileTest(Workspace):
    def setUp(self) -> None:
        super().setUp()
        shutil.copy(ROOT / "samples/Makefile", self.folder)
        self.environment["FLOORC"] = FLOORC
        self.environment.pop("MAKEFLAGS", None)

    def make(self, *goals: str, succeeds: bool = True) -> str:
        done = subprocess.run(["make", *goals], cwd=self.folder, env=self.environment, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", timeout=300, check=False)
        self.assertEqual(done.returncode == 0, succeeds, done.stdout)
        return done.stdout

    def contents(self) -> dict[Path, bytes | None]:
        return {path: path.read_bytes() if path.is_file() else None for path in self.folder.rglob("*")}

    def test_any_name_is_built_checked_and_cleaned(self) -> None:
        names = [*ODD_NAMES, "γειά"]
        for name in names:
            self.write(f"{name}.flr", HELLO)
            self.write(f"{name}.out", "hello\n")
        for name in "my", "notes", "a", "b", "two", "lines":
            self.write(name, "the user's")
        before = self.contents()
        self.assertEqual(self.make("check").count("\nok "), len(names))
        self.assertNotIn(" -o ", self.make("others", "γειά"))
        self.make("clean")
        self.assertEqual(self.contents(), before)
        self.assertEqual(os.listdir(self.temporaries), [])

    def test_a_program_of_several_files_with_an_odd_name_among_them(self) -> None:
        self.write("app/main.flr", "void greet();\nvoid main() { greet(); }\n")
        self.write("app/my part.flr", HELLO.replace("main", "greet"))
        self.make()
        self.assert_says_hello("app/main")

    def test_a_name_given_as_a_goal_is_not_run(self) -> None:
        self.write("it's;touch ran.flr", HELLO)
        self.make("it's;touch ran")
        self.assert_says_hello("it's;touch ran")
        self.assertFalse((self.folder / "ran").exists())

    def test_the_users_own_files_are_neither_replaced_nor_removed(self) -> None:
        for name in "file", "my file", "folder", "link", "app/main", "Makefile":
            self.write(f"{name}.flr", HELLO)
        for name in "file", "my file", "folder/kept", "app/main.o", "hello.actual":
            self.write(name, "the user's")
        (self.folder / "link").symlink_to("nowhere")
        for name in "file", "my file", "folder", "app/main.o", "Makefile":
            os.utime(self.folder / name, (1000, 1000))
        self.write("hello.out", "wrong\n")
        before = self.contents()
        self.assertEqual(self.make("-k", "all", "check", succeeds=False).count("not made by this Makefile"), 6)
        self.make("clean")
        self.assertEqual(self.contents(), before)

    def test_a_program_that_the_user_has_replaced_stays(self) -> None:
        self.make()
        self.write("hello", "the user's")
        self.make("clean")
        self.assertEqual(self.read("hello"), b"the user's")

    def test_a_wrong_output_is_kept_until_it_is_cleaned(self) -> None:
        self.write("hello.out", "wrong\r\n")
        self.assertIn("+hello", self.make("check", succeeds=False))
        self.assertEqual(self.read("hello.actual"), b"hello\n")
        self.make("clean")
        self.assert_files("Makefile", "hello.out")

    def test_check_takes_crlf(self) -> None:
        self.write("echo.flr", "void main() { char c = readChar(); while (c != '\\0') {\n"
                               "if (c == '\\r') c = '?'; writeChar(c); c = readChar(); } }\n")
        self.write("echo.in", "one\r\ntwo\r\n")
        self.write("echo.out", "one\r\ntwo\r\n")
        self.assertIn("ok echo", self.make("check"))

    @unittest.skipUnless(shutil.which("git"), "needs git")
    def test_a_clone_with_autocrlf_has_the_same_bytes(self) -> None:
        def git(*arguments: str) -> None:
            subprocess.run(["git", "-c", "user.name=A", "-c", "user.email=a@example.org", *arguments], check=True,
                           cwd=self.folder, env={"PATH": os.environ["PATH"]}, capture_output=True)

        shutil.copy(ROOT / ".gitattributes", self.folder)
        for name in "scripts", "samples", "runtime":
            shutil.copytree(ROOT / name, self.folder / name)
        self.write("crlf.in", "1\r\n")
        files = {path.relative_to(self.folder): data for path, data in self.contents().items() if data}
        git("init")
        git("add", ".")
        git("commit", "-m", "All")
        git("clone", "-c", "core.autocrlf=true", ".", "clone")
        self.assertEqual([path for path, data in files.items() if self.read(f"clone/{path}") != data], [])
