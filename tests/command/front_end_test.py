"""Sources as people save them, long sources, the course's listings, and messages for tools."""
import json
import unicodedata
from pathlib import Path

from workspace import Workspace

LISTINGS = Path(__file__).parent / "listings"

# Each prints 7. With its "7" replaced by "x", that is an error at line 2 and the column given.
GREEK = {
    "a.flr": ("void main() {\n(* Άλφα *) writeInteger(7); writeChar('\\n');\n}", 25),
    "a.ci": ("program p {\n# Άλφα # print(7);\n}.", 16),
    "a.stl": ("program p\n/* Άλφα */ print 7;\nendprogram", 18),
    "a.min": ("program p {\n/* Άλφα */ print(7);\n}", 18),
    "a.c++": ("program p {\n/* Άλφα */ print 7;\n}", 18),
    "a.gr": ("πρόγραμμα π δήλωση Άλφα αρχή_προγράμματος\nΆλφα := 7; γράψε Άλφα\nτέλος_προγράμματος", 9),
    "a.cpy": ("#def main\n## Άλφα ## print(7)", 18),
    "cute.cpy": ('def main_a(): #{\n#$ Άλφα #$ print(7); #}\nif __name__ == "__main__": main_a();', 18),
}
POLISH = {
    "a.lat": ("int main() {\n/* ąśź */ printInt(7); return 0;\n}", 20),
    "a.latb": ("void main() {\n/* ąśź */ print(7);\n}", 17),
}


def savings(text, legacy_encodings):
    for encoding in "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", *legacy_encodings:
        yield encoding, text.encode(encoding)
    yield "CRLF and Ctrl-Z", (text + "\n").replace("\n", "\r\n").encode() + b"\x1a"
    yield "CR", text.replace("\n", "\r").encode()
    yield "decomposed", unicodedata.normalize("NFD", text).encode()
    yield "oxia and question marks", text.replace("Ά", "\u1fbb").replace("ά", "\u1f71").replace(";", "\u037e").encode()
    yield "no-break spaces", text.replace(" ", "\u00a0").encode()


class Sources(Workspace):
    def test_every_saving_runs_and_has_the_same_places(self):
        for programs, encodings in (GREEK, ["cp1253", "iso8859-7"]), (POLISH, ["cp1250", "iso8859-2"]):
            for name, (text, column) in programs.items():
                for (how, right), (_, wrong) in zip(savings(text, encodings), savings(text.replace("7", "x"), encodings)):
                    with self.subTest(name=name, how=how):
                        (self.folder / name).write_bytes(right)
                        self.assertEqual(self.floorc("--interpret", name)[0], "7\n")
                        (self.folder / name).write_bytes(wrong)
                        self.assertIn(f"{name}:2:{column}: error: 'x'", self.floorc("--check", name, status=1)[1])

    def test_a_nul_byte_is_placed(self):
        self.write("a.flr", f"void main() {{\n{' ' * 200}\n\0}}")
        self.assertIn("a NUL byte on line 3", self.floorc("--check", "a.flr", status=1)[1])

    def test_long_flat_things_are_not_nesting(self):
        count = 30_000
        chain = " else ".join(f"if (n == {arm}) print({arm});" for arm in range(count))
        programs = {
            "sum.ci": (f"program p {{ print({' + '.join(['1'] * count)}) }}.", count),
            "and.lat": (f"int main() {{ int n; if ({' && '.join(['n == 0'] * count)}) printInt(1); return 0; }}", 1),
            "chain.latb": (f"void main() {{ int n = {count - 1}; {chain} }}", count - 1),
            "join.latb": (f"void main() {{ [int] a; a.push(1); print(({' ++ '.join(['a'] * count)}).len); }}", count),
            "chain.stl": (f"program p {'if (1 = 0) then print 0 else ' * count} print 1 {'endif; ' * count} endprogram", 1),
            "chain.cpy": (f"#def main if 1 == 0: print(0) {'elif 1 == 0: print(0) ' * count} else: print(1)", 1),
            "quotient.cpy": (f"#def main print(-7{' // 1' * count} // 2)", -4),
            "chain.min": (f"program p {{ {'if (1 = 0) then print(0) else ' * count} print(1) }}", 1),
            "arms.c++": (f"program p {{ switchcase {'when 1 = 0 : print 0 ' * count} default : print 1 }}", 1),
            "deep.flr": (f"void main() {{ {'if (true) {' * 2000} writeInteger({'-(' * 2000}1{')' * 2000}); {'}' * 2000} }}", 1),
        }
        for name, (text, result) in programs.items():
            with self.subTest(name):
                self.write(name, text)
                self.assertEqual(self.floorc("--interpret", "-O0", "-w", name)[0].strip(), str(result))


class Listings(Workspace):
    def test_quads_and_symbols_are_the_courses(self):
        for source in "quads.gr", "twice.ci", "modes.stl", "sides.min", "cases.c++", "signs.cpy", "starts.cpy":
            for kind, suffix in ("quads", ".int"), ("symbols", ".sym"):
                expected = (LISTINGS / source).with_suffix(suffix)
                if expected.exists():
                    with self.subTest(expected.name):
                        self.assertEqual(self.floorc("--emit", kind, str(LISTINGS / source))[0], expected.read_text("utf-8"))

    def test_an_unsigned_relation_has_a_name(self):
        self.write("a.latb", "void main() { [int] a; a = a.push(3); a = a.set(-1, a.get(0)); print(a); }")
        self.assertRegex(self.floorc("-w", "--emit", "quads", "a.latb")[0], r" : [<>]=?u , ")

    def test_every_program_can_be_listed(self):
        for source in sorted((Path(__file__).parent.parent / "programs").glob("*/*")):
            if source.suffix in (".flr", ".ci", ".stl", ".min", ".c++", ".gr", ".lat", ".latb", ".cpy"):
                with self.subTest(source.name):
                    self.assertRegex(self.floorc("--emit", "quads", str(source))[0], r"halt , _ , _ , _\n\d+ : end_block")
                    self.assertIn("level 0", self.floorc("--emit", "symbols", str(source))[0])
                    self.assertIn("block", self.floorc("--emit", "ast", str(source))[0])


class LatteFlatInLatFiles(Workspace):
    def test_it_compiles_with_a_note(self):
        self.write("a.lat", 'int main() { print("a" ++ "b"); return 0; }')
        output, errors = self.floorc("--interpret", "a.lat")
        self.assertEqual(output, "ab\n")
        self.assertIn("note: 'a.lat' is not Latte but Latte♭", errors)
        self.floorc("--check", "-x", "latte", "a.lat", status=1)

    def test_it_needs_a_form_of_its_own(self):
        self.write("a.lat", "void main() { }")
        self.assertNotIn("Latte♭", self.floorc("--check", "a.lat", status=1)[1])

    def test_it_must_be_right(self):
        self.write("a.lat", "int main() { [int] a = 1; return 0; }")
        self.assertIn("'-x latte-flat'", self.floorc("--check", "a.lat", status=1)[1])


class Json(Workspace):
    def test_a_fix_can_be_applied_from_it(self):
        name = 'a "b"\\.flr'
        line = "void main() { (* λ *) WriteInteger(1); }"
        self.write(name, line)
        (message,) = json.loads(self.floorc("--check", "--diagnostics-format=json", name, status=1)[1])
        self.assertEqual((message["file"], message["severity"]), (name, "error"))
        (fix,) = message["fixes"]
        start, end = (fix["range"][side]["column"] - 1 for side in ("start", "end"))
        self.write(name, line[:start] + fix["replacement"] + line[end:])
        self.assertEqual(json.loads(self.floorc("--check", "--diagnostics-format=json", name)[1]), [])
