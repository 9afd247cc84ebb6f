"""`floorc --lsp`, as an editor meets it."""
import json
import os
import subprocess
import unicodedata
from pathlib import Path

from lsp_client import Client, edited, offset_in, text_at
from workspace import FLOORC, IS_SANITISED, Workspace

SAMPLES = Path(__file__).parents[2] / "samples"
EXTENSIONS = {".flr", ".ci", ".stl", ".min", ".c++", ".gr", ".cpy", ".lat", ".latb"}
SHAPES = """class Shape { int sides; int area() { return 0; } }
class Square extends Shape { int side; int area() { return side * side; } }
int twice(int n) { return 2 * n; } // Doubles.
int main() {
    Shape shape = new Square;
    int n = shape.area();
    { int inner = 1; n = n + inner; }
    printInt(twice(n));
    return 0;
}
"""


def samples():
    return [path for path in sorted(SAMPLES.glob("*/*")) if path.suffix in EXTENSIONS]


class Server(Workspace):
    def setUp(self):
        super().setUp()
        self.client = Client()
        self.addCleanup(lambda: self.client.process.returncode is None and self.client.close())


class Features(Server):
    def test_a_quick_fix_mends_the_error_that_it_is_for(self):
        [error] = self.client.open("a.flr", "void main() {\n    integer total = 1;\n    writeInteger(totl);\n}\n")
        self.assertEqual((error["severity"], text_at(self.client.text, error["range"])), (1, "totl"))
        [action] = self.client.ask("codeAction", range=error["range"])
        self.assertEqual(action["title"], "Change 'totl' to 'total'")
        self.assertEqual(self.client.change(edited(self.client.text, action["edit"])), [])

    def test_hover_and_definition_follow_the_scopes(self):
        self.client.open("a.lat", SHAPES)
        for place, text, declaration in [
            ("2 * ‸n", "int n\na parameter of twice, passed by value", "n) {"),
            ("twice(n‸)", "int n\na local variable of main", "n = shape"),
            ("printInt(tw‸ice", "int twice(int n)\na subprogram", "twice(int"),
            ("new ‸Square", "class Square\na class derived from Shape", "Square extends"),
            ("return ‸side", "int side\na field of Square", "side; int area() { return side"),
        ]:
            self.assertEqual(self.client.ask("hover", place)["contents"]["value"], text)
            start = self.client.ask("definition", place)["range"]["start"]
            self.assertEqual(offset_in(SHAPES, start), SHAPES.index(declaration))
        self.assertIsNone(self.client.ask("definition", "‸printInt"))
        self.assertIsNone(self.client.ask("hover", "Dou‸bles"))

    def test_references_take_in_overriding_methods(self):
        self.client.open("a.lat", SHAPES)
        for with_declarations, lines in (True, [0, 1, 5]), (False, [5]):
            places = self.client.ask("references", "shape.‸area", context={"includeDeclaration": with_declarations})
            self.assertEqual([place["range"]["start"]["line"] for place in places], lines)

    def test_a_renaming_that_would_change_the_program_is_refused(self):
        self.client.open("a.lat", SHAPES)
        self.assertEqual(edited(SHAPES, self.client.ask("rename", "int ‸inner", newName="k")), SHAPES.replace("inner", "k"))
        for place, name, cause in [("int ‸inner", "n", "would hide another"), ("int ‸inner", "while", "would be an error"),
                                   ("int ‸inner", "", "would be an error"), ("‸printInt", "p", "not defined in this file"),
                                   ("int ‸main", "start", "must keep that name"), ("‸return 2", "r", "no variable")]:
            self.assertIn(cause, self.client.ask("rename", place, newName=name))
        self.client.change(SHAPES.replace("n + inner", "n + + inner *"))
        self.assertIn("mend the errors first", self.client.ask("rename", "int ‸inner", newName="k"))

    def test_a_renaming_reaches_a_global_that_is_declared_after_its_first_use(self):
        text = "def f():\n#{\n    global last\n    last = 1\n    return last\n#}\n#def main\n#int last\nprint(f() + last)\n"
        self.client.open("a.cpy", text)
        self.assertEqual(edited(text, self.client.ask("rename", "return ‸last", newName="k")), text.replace("last", "k"))

    def test_the_outline_nests(self):
        self.client.open("a.ci", "program p { declare x; procedure f() { declare y; y := 1 } call f() }.")
        [program] = self.client.ask("documentSymbol")
        self.assertEqual([(symbol["name"], [inner["name"] for inner in symbol["children"]]) for symbol in program["children"]],
                         [("x", []), ("f", ["y"])])

    def test_completion_offers_what_is_in_scope(self):
        self.client.open("a.lat", SHAPES)
        labels = {item["label"] for item in self.client.ask("completion", "‸printInt")}
        self.assertLessEqual({"shape", "n", "twice", "Square", "printInt", "while"}, labels)
        self.assertFalse({"inner", "side"} & labels)
        self.client.change(SHAPES.replace("printInt(twice(n));", "shape."))
        self.assertEqual([item["label"] for item in self.client.ask("completion", "shape.‸\n")], ["sides", "area"])

    def test_colours(self):
        self.client.open("a.lat", '/* a\n   b */ int f(int n) { printString("x"); return 10 * n; }')
        self.assertEqual([piece[1:] for piece in self.client.colours()], [
            ("/* a", "comment"), ("b */", "comment"), ("int", "keyword"), ("f", "function"), ("int", "keyword"),
            ("n", "parameter"), ("printString", "function"), ('"x"', "string"), ("return", "keyword"), ("10", "number"),
            ("n", "parameter")])

    def test_columns_are_those_of_the_editors_own_text(self):
        text = "πρόγραμμα π\nδήλωση ένα\nαρχή_προγράμματος\n{ 😀 } ένα := 1; γράψε δύο\nτέλος_προγράμματος\n"
        for form in text, unicodedata.normalize("NFD", text), "\ufeff" + text.replace("\n", "\r\n"), text.replace("\n", "\r"):
            [error] = self.client.open("a.gr", form)
            self.assertEqual(unicodedata.normalize("NFC", text_at(form, error["range"])), "δύο")
            self.assertIn("ένα", self.client.ask("hover", form.index(" := ") - 1)["contents"]["value"])

    def test_the_language_comes_from_the_extension_or_the_editor(self):
        self.assertEqual(self.client.open("a.c%2B%2B", "program p { print 1 }"), [])
        self.assertEqual(len(self.client.open("Untitled-1", "program p { print x }", "casepp")), 1)
        self.assertEqual(self.client.open("notes.txt", "program p { print x }"), [])
        self.assertIn("cannot tell the language", self.client.notice)


class EveryLanguage(Server):
    def test_every_name_in_the_samples_can_be_renamed(self):
        """A use that the index lacked would keep the old name, and the renaming would be refused."""
        self.assertEqual(len({path.parent for path in samples()}), 10)
        for path in samples():
            self.assertEqual(self.client.open(path.name, path.read_text()), [], path)
            firsts = {text: at for at, text, kind in reversed(self.client.colours())
                      if kind not in ("keyword", "number", "string", "comment")}
            results = [self.client.ask("rename", at, newName="main_fresh" if text.startswith("main_") else "fresh")
                       for text, at in firsts.items()]
            self.assertTrue(any(isinstance(result, dict) for result in results), path)
            self.assertEqual([result for result in results if isinstance(result, str) and "would" in result], [], path)

    def test_a_file_that_is_half_typed_gets_answers(self):
        for path in {path.parent: path for path in samples()}.values():
            text = path.read_text()
            self.client.open(path.name, "")
            for cut in range(1, len(text), len(text) // 12):
                for broken in text[:cut], text[:cut] + text[cut + 3:], text[:cut] + "\0" + text[cut:]:
                    self.client.change(broken)
                    for method in "hover", "definition", "references", "documentSymbol", "completion", "semanticTokens/full":
                        self.assertNotIsInstance(self.client.ask(method, cut), str, (path, cut, method))


class Protocol(Server):
    def test_bad_messages_cost_only_their_own_answers(self):
        self.client.open("a.lat", SHAPES)
        hover = {"id": 2, "method": "textDocument/hover"}
        for body, code in [(b"{", -32700), (b'"\xff"', -32700), (b"[" * 100_000 + b"]" * 100_000, -32700), (b"[]", -32600),
                           (b'{"id": 2, "method": 3}', -32600), (b'{"id": 2, "method": "dance"}', -32601),
                           (json.dumps(hover).encode(), -32602),
                           (json.dumps({**hover, "params": {"textDocument": {"uri": self.client.uri}}}).encode(), -32602)]:
            self.client.send_bytes(body)
            self.assertEqual(self.client.receive()["error"]["code"], code, body[:40])
        self.client.write(b"rubbish\r\n\r\nContent-Length: -5\r\n\r\nContent-Length: 99999999999999\r\n\r\n" + b"x" * 100_000)
        self.client.send(method="textDocument/didChange", params=7)
        self.assertEqual(self.client.receive()["method"], "window/logMessage")
        for line in 9, -1, 10 ** 12:
            self.assertIsNone(self.client.ask("hover", position={"line": line, "character": 10 ** 6}))
        self.assertIn("twice", self.client.ask("hover", "‸twice")["contents"]["value"])

    def test_the_status_says_whether_it_was_shut_down(self):
        self.assertEqual(Client().close(), 1)
        self.assertIsNone(self.client.request("shutdown")["result"])
        self.assertEqual(self.client.request("shutdown")["error"]["code"], -32600)
        self.client.send(method="exit")
        self.assertEqual(self.client.close(), 0)

    def test_it_takes_no_file(self):
        self.write("a.flr", "")
        self.assert_refused(["--lsp", "a.flr"], "'--lsp' takes no file")

    def test_memory_is_flat_over_10000_edits(self):
        if IS_SANITISED:
            self.skipTest("the sanitiser keeps freed memory")
        self.client.open("a.lat", SHAPES)
        pages = []
        for edit in range(10_000):
            self.client.change(SHAPES.replace("inner", f"name{edit}", 1 + edit % 2))
            if edit in (999, 9999):
                pages.append(int(Path(f"/proc/{self.client.process.pid}/statm").read_text().split()[1]))
        self.assertLess(pages[1] - pages[0], 256)

    def test_neovim_renames_and_shows_errors(self):
        self.write("a.lat", SHAPES)
        subprocess.run(["nvim", "--headless", "--clean", "-n", "a.lat", "-S", Path(__file__).with_name("lsp_session.lua")],
                       cwd=self.folder, env={**os.environ, "FLOORC": FLOORC, "HOME": str(self.folder)}, check=True,
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, timeout=120)
        self.assertEqual(self.read("a.lat").decode(), SHAPES.replace("twice", "double"))
        self.assertRegex(self.read("errors.txt").decode(), r"^7: .*'missing'")
