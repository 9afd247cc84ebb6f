"""A file in another year's language is told which -x to use."""
from pathlib import Path

from workspace import Workspace

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
YEARS = {"starlet": ".stl", "minimalpp": ".min", "cimple": ".ci", "cutepy": ".cpy", "cpy": ".cpy", "greekpp": ".gr",
         "casepp": ".c++"}


class OtherYears(Workspace):
    def refusal(self, name, text, *options):
        self.write(name, text)
        return self.floorc("--check", *options, name, status=1)[1]

    def test_each_sample_in_each_wrong_language(self):
        for language, extension in YEARS.items():
            sample = min((SAMPLES / language).glob("*" + extension))
            for wrong in YEARS.keys() - {language}:
                with self.subTest(sample=sample.name, wrong=wrong):
                    errors = self.floorc("--check", "-x", wrong, sample, status=1)[1]
                    self.assertTrue(errors.endswith(f"give '-x {language}'\n"), errors)

    def test_the_note_names_both_languages(self):
        errors = self.refusal("old.c++", "program p declare a; a := 1; print a endprogram\n")
        self.assertIn("note: 'old.c++' was read as case++, but it looks like Starlet, the language of 2019; "
                      "if it is, give '-x starlet'\n", errors)

    def test_a_file_with_a_mistake_of_its_own_too(self):
        lines = [f"if (a = {n}) then a := a + 1 endif;" for n in range(8)]
        text = "\n".join(["program p", "declare a;", *lines, "a := a + ;", "print a", "endprogram"])
        self.assertIn("give '-x starlet'", self.refusal("old.c++", text))

    def test_ordinary_mistakes_get_no_note(self):
        for text in ["program p { declare a; a := 1 print(a) }.", "program p { declare a; print(b) }.",
                     "program p { declare a; if (a = 1) then print(a); }.", ""]:
            with self.subTest(text=text):
                self.assertNotIn("-x", self.refusal("slip.ci", text))
