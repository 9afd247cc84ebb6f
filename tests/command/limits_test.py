"""Long flat programs compile in every language, in 2 GiB of address space; past a limit comes one short error."""
from workspace import TWO_GIB, Workspace

# How each language reads x, assigns, prints y, and writes an `if`.
BRACES = {"assign": "y = {};", "if": "if (x > {}) {{", "end": "}", "arm": "if (x == {}) y = {};"}
LANGUAGES = {
    "flr": {**BRACES, "program": "void main() {{ integer x = readInteger(), y;\n{}\nwriteInteger(y); }}"},
    "lat": {**BRACES, "program": "int main() {{ int x = readInt(), y;\n{}\nprintInt(y); return 0; }}"},
    "latb": {**BRACES, "program": "int main() {{ int x = 900, y;\n{}\nprint(y); return 0; }}"},
    "ci": {"program": "program p {{ declare x, y; input(x);\n{}\nprint(y) }}.", "assign": "y := {};",
           "if": "if (x > {}) {{", "end": "};"},
    "stl": {"program": "program p declare x, y; input x;\n{}\nprint y endprogram", "assign": "y := {};",
            "if": "if (x > {}) then", "end": "endif;"},
    "min": {"program": "program p {{ declare x, y; {{ input(x);\n{}\nprint(y) }} }}", "assign": "y := {};",
            "if": "if (x > {}) then {{", "end": "};"},
    "c++": {"program": "program p {{ declare x, y; input x;\n{}\nprint y }}", "assign": "y := {};",
            "if": "if x > {} {{", "end": "};"},
    "gr": {"program": "πρόγραμμα p δήλωση x, y αρχή_προγράμματος διάβασε x;\n{}\nγράψε y τέλος_προγράμματος",
           "assign": "y := {};", "if": "εάν x > {} τότε", "end": "εάν_τέλος;"},
    "cpy": {"program": "#def main #int x, y x = int(input())\n{}\nprint(y)", "assign": "y = {}",
            "if": "if x > {}: #{{", "end": "#}", "arm": "if x == {}: y = {}", "else": "\nel"},
    "cute.cpy": {"program": "def main_a(): #{{ #declare x, y x = int(input());\n{}\nprint(y); #}}\n"
                            'if __name__ == "__main__": main_a();', "assign": "y = {};",
                 "if": "if (x > {}): #{{", "end": "#}", "arm": "if (x == {}): y = {};", "else": "\nelse: "},
}
X = 900


class Limits(Workspace):
    def assert_prints(self, extension, lines, expected):
        with self.subTest(extension):
            self.write(f"long.{extension}", LANGUAGES[extension]["program"].format("\n".join(lines)))
            output, _ = self.floorc("-w", "--run", f"long.{extension}", input=f"{X}\n", preexec_fn=TWO_GIB)
            self.assertEqual(int(output), expected)

    def assert_one_error(self, name, text, cause):
        with self.subTest(name):
            self.write(name, text)
            _, errors = self.floorc("--check", name, status=1, preexec_fn=TWO_GIB)
            self.assertEqual(errors.count("error:"), 1, errors)
            self.assertIn(cause, errors)
            self.assertLess(len(errors), 1000)

    def test_a_sum_of_100000_terms(self):
        for extension, forms in LANGUAGES.items():
            self.assert_prints(extension, [forms["assign"].format(" + ".join(["x", "3"] * 50_000))], 50_000 * (X + 3))

    def test_an_else_if_chain_of_10000_arms(self):
        for extension in "flr", "lat", "latb", "cpy", "cute.cpy":
            arms = (LANGUAGES[extension]["arm"].format(3 * i, i * i % 1009) for i in range(10_000))
            joint = LANGUAGES[extension].get("else", "\nelse ")
            self.assert_prints(extension, [joint.join(arms)], (X // 3) ** 2 % 1009)

    def test_200000_statements(self):
        y = 0
        for i in range(200_000):
            y = X + i % 100 - y
        for extension in "flr", "stl", "lat":
            assign = LANGUAGES[extension]["assign"]
            self.assert_prints(extension, (assign.format(f"x + {i % 100} - y") for i in range(200_000)), y)

    def test_900_nested_ifs(self):
        for extension, forms in LANGUAGES.items():
            opening = [forms["if"].format(2 * i) + " " + forms["assign"].format("y + 1") for i in range(900)]
            self.assert_prints(extension, opening + [forms["end"]] * 900, X // 2)

    def test_a_million_nested_brackets(self):
        for extension, forms in LANGUAGES.items():
            body = forms["assign"].format("(" * 1_000_000 + "x" + ")" * 1_000_000)
            self.assert_one_error(f"deep.{extension}", forms["program"].format(body), "2000 levels")

    def test_100000_nested_loops_without_braces(self):
        for extension, loop in ("min", "doublewhile (x > 0) x := 0 else "), ("c++", "forcase x = 1 when x > 0 : "):
            text = LANGUAGES[extension]["program"].format(loop * 100_000 + "y := 1;")
            self.assert_one_error(f"loops.{extension}", text, "2000 levels")

    def test_17_mebibytes(self):
        for extension, forms in LANGUAGES.items():
            self.assert_one_error(f"large.{extension}", forms["program"].format(" " * (17 << 20)), "16 MiB")
