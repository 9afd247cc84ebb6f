"""How a .cpy file is told to be cpy or CutePy, and --division from the command line to each kind of output."""
from workspace import Workspace

CPY = "#def main #int a a = int(input()) print(a // 2) print(-7 // 2)"
CUTEPY = """def main_f(): #{ #declare a a = int(input()); print(a // 2); print(-7 // 2); #}
if __name__ == "__main__": main_f();"""


class WhichLanguage(Workspace):
    def language_of(self, text, encoding="utf-8"):
        """A stray character makes floorc name the language."""
        (self.folder / "a.CPY").write_bytes(f"?\n{text}".encode(encoding))
        return self.floorc("--check", "a.CPY", status=1)[1].splitlines()[0].split("has no meaning in ")[1]

    def test_the_first_telling_word_decides(self):
        for text, language in [
                ("#int a; #declare b", "cpy"), ("#def main __name__", "cpy"),
                ("#declare a #int b", "CutePy"), ("if __name__ #def", "CutePy"),
                ("a;", "CutePy"), ("a", "cpy"), ("", "cpy"),
                ("#integer #define;", "CutePy"), ("a__name__ __name__s #declared", "cpy")]:
            with self.subTest(text):
                self.assertEqual(self.language_of(text), language)

    def test_only_a_closed_comment_hides_a_word(self):
        for text, language in [
                ("## #declare ; ##", "cpy"), ("#$ #declare\n; #$", "cpy"), ("## #int\n## #declare", "CutePy"),
                ("#$ ## #$ #declare ##", "CutePy"), ("## #declare", "CutePy"), ("#$ #int ;", "cpy")]:
            with self.subTest(text):
                self.assertEqual(self.language_of(text), language)

    def test_the_text_is_decoded_first(self):
        self.assertEqual(self.language_of("#declare a", "utf-16"), "CutePy")
        self.assertEqual(self.language_of("a\u037e"), "CutePy")

    def test_the_option_wins_and_the_error_names_it(self):
        for text, given, other in (CPY, "cutepy", "cpy"), (CUTEPY, "cpy", "cutepy"):
            self.write("a.cpy", text)
            self.assertIn(f"give '-x {other}'", self.floorc("--check", "-x", given, "a.cpy", status=1)[1])
            self.floorc("--check", "-x", other, "-", input=text)

    def test_a_word_with_a_hash_is_a_keyword(self):
        self.write("a.cpy", "#int #{")
        self.assertEqual(self.floorc("--emit", "tokens", "a.cpy")[0].split(),
                         ["1:1", "keyword", "#int", "1:6", "symbol", "#{"])


class Division(Workspace):
    def test_an_object_keeps_its_language_and_its_division(self):
        for text in CPY, CUTEPY:
            self.write("a.cpy", text)
            for compiling, linking, quotient in [
                    ([], [], -4), (["--division=truncate"], [], -3), ([], ["--division=truncate"], -3),
                    (["--division=truncate"], ["--division=floor"], -4)]:
                with self.subTest(text=text, compiling=compiling, linking=linking):
                    self.floorc("-c", *compiling, "a.cpy")
                    self.assertEqual(self.floorc("--run", *linking, "a.o", input="-7")[0], f"{quotient}\n" * 2)

    def test_the_quads_are_the_same_either_way(self):
        for text in CPY + " print(a % 2)", CUTEPY:
            self.write("a.cpy", text)
            quads = self.floorc("--emit", "quads", "a.cpy")[0]
            self.assertIn(": // , a , 2 , t@1\n", quads)
            self.assertEqual(self.floorc("--emit", "quads", "--division=truncate", "a.cpy")[0], quads)

    def test_the_page_spells_it_as_the_source_does(self):
        self.write("a.cpy", CUTEPY)
        page = self.floorc("--emit", "html", "--division=truncate", "a.cpy")[0]
        self.assertIn("CutePy, -O2", page)
        self.assertIn("// , a , 2 , t@1", page)
