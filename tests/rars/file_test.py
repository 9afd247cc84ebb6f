"""What is special about a file for RARS: its settings, its window, and the students who read it."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
FLOORC = os.path.abspath(os.environ.get("FLOORC", ROOT / "build/floorc"))
COMMAND = "java -jar rars.jar nc me ae2 se4"
ECHO = "for (char next = readChar(); next != '\\0'; next = readChar()) writeChar(next);"

Outcome = tuple[int, bytes, bytes]


def main(body: str, before: str = "") -> str:
    return f"{before}\nvoid main() {{ {body} }}\n"


class FileTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compile(self, text: str, *flags: str) -> str:
        (self.folder / "p.flr").write_text(text, encoding="utf-8")
        subprocess.run([FLOORC, "--target", "rars", "-O0", "-w", *flags, "p.flr", "-o", "p.asm"], cwd=self.folder,
                       check=True)
        return (self.folder / "p.asm").read_text(encoding="utf-8")

    def simulate(self, *options: str, given: bytes = b"") -> Outcome:
        done = subprocess.run(["node", str(HERE / "rars.js"), "p.asm", *options], cwd=self.folder, input=given,
                              capture_output=True, timeout=300, check=False)
        return done.returncode, done.stdout, done.stderr

    def test_a_wrong_setting_is_named(self) -> None:
        self.compile(main("writeInteger(1);"))
        self.assertEqual(self.simulate("--rv64"), (2, b"", b"In RARS, turn off Settings > 64 bit (the option rv64).\n"))
        for stack in "0x2ffc", "0x3ffc":
            self.assertEqual(self.simulate("--sp", stack),
                             (2, b"", b"In RARS, set Settings > Memory Configuration (the option mc) to Default.\n"))

    def test_the_documented_command(self) -> None:
        self.assertIn(COMMAND, self.compile(main(""))[:300])
        for page in "docs/targets.md", "packaging/floorc.1.in", "samples/Makefile":
            text = (ROOT / page).read_text(encoding="utf-8").replace("\\-", "-")
            self.assertEqual(set(re.findall(r"java -jar rars.jar.{0,14}", text)), {COMMAND}, page)

    def test_characters_stay_whole_in_the_window(self) -> None:
        text = "aβ€😀\n".encode()
        in_pieces = "char s[4]; for (integer i = 0; i < 4; i++) { readString(4, s); writeString(s); }"
        for body, given, expected in [(ECHO, text, text), (in_pieces, "αβγδεζ".encode(), "αβγδεζ".encode()),
                                      ('char s[3] = "λ"; writeChar(s[0]); writeChar(s[1]);', b"", "λ".encode())]:
            self.compile(main(body))
            self.assertEqual(self.simulate("--window", given=given), (0, expected, b""))

    def test_bytes_that_are_no_character_keep_their_order(self) -> None:
        self.compile(main("char c = readChar(); writeChar(c); writeInteger(7); writeChar(c); writeString(\"x\");"
                          f"{ECHO} writeChar(c); if (c != 'a') {{ integer a[1]; integer i = 1; a[i] = 1; }}"))
        self.assertEqual(self.simulate(given=b"\xce\x80\x80\x80\x80\x80\xf0\x9f")[:2],
                         (3, b"\xce7\xcex\x80\x80\x80\x80\x80\xf0\x9f\xce"))
        self.compile(main(ECHO))
        self.assertEqual(self.simulate(given=b"a\xe2\x82"), (0, b"a\xe2\x82", b""))

    def test_a_check_adds_few_lines(self) -> None:
        def length(statement: str, before: str = "") -> int:
            body = f"integer a[2]; integer n = readInteger(); {statement} writeInteger(n);"
            return self.compile(main(body, before)).count("\n")

        plain = length("n = 7 + n;")
        self.assertLess(plain, 100)
        self.assertLess(length("n = 7 / n;") - plain, 50)
        self.assertLess(length("n = a[n];") - plain, 90)
        function = "integer f(integer n) {{ if (n < 1) return 0; return {}; }}"
        self.assertLess(length("n = f(n);", function.format("f(n - 1)")) - length("n = f(n);", function.format("n")), 55)

    def test_nothing_is_unused(self) -> None:
        uncalled = 'integer never; float f(integer n) { writeString("unsaid"); return 2.5 + 1 / n; }'
        for text in main("writeInteger(1);", uncalled), main("writeInteger(1 / readInteger());"), main(ECHO):
            assembly = self.compile(text)
            code = re.sub(r"\t# \d+: .*", "", assembly)
            labels = re.findall(r"^(\w+):", code, re.MULTILINE)
            self.assertEqual([label for label in labels if len(re.findall(rf"\b{label}\b", code)) < 2], [])
            self.assertNotRegex(code, '"stack overflow|unsaid|2\\.5')

    def test_errors_read_as_on_other_targets(self) -> None:
        other = "λάθος \"1\".flr"
        (self.folder / other).write_text("\n\ninteger f(integer n) { integer a[2];\nreturn 7 / n + a[n]; }\n")
        self.compile(main("writeInteger(1); f(readInteger());", "integer f(integer n);"), other)
        for given, message in [(0, "division by zero"), (10, "index 10 is out of range for an array of length 2"),
                               (-2**31, "index -2147483648 is out of range for an array of length 2")]:
            self.assertEqual(self.simulate("--window", given=f"{given}\n".encode()),
                             (3, b"1", f"{other}:4: runtime error: {message}\n".encode()))
        self.compile(main("writeBoolean(readBoolean());"), other)
        self.assertEqual(self.simulate(given=b"x"),
                         (3, b"", b"p.flr:2: runtime error: bad input: expected true or false, but found 'x'\n"))
