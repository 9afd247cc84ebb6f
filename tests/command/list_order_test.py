"""Latte♭ evaluates from left to right, even where it changes an array in place.

Each case runs after PRELUDE. It must print just what is listed, and then fail on the line that is marked.
"""
from workspace import Workspace

PRELUDE = """int loud(int n) { print(n); return n; }
int clear([[int]] g) { [[int]] none; g = none; return 0; }
int grow([[int]] g) { g.push(g.get(0)); return 0; }
int next(int n) { n++; return n; }
[int] add([int] a, int x) { print(x); return a.push(x); }
void main() {
    int zero, one = 1;
    [int] a; a.push(1);
    [[int]] g; g.push(a);
    [[[int]]] c; c.push(g);
"""
DIVISION = "division by zero"


def index(value: int, length: int) -> str:
    return f"index {value} is out of range for an array of length {length}"


class ListOrder(Workspace):
    def check(self, statements: str, printed: str, failure: str) -> None:
        source = PRELUDE + statements + "\n}\n"
        line = source[:source.index("// here")].count("\n") + 1
        self.write("a.latb", source)
        for level in "-O0", "-O2":
            with self.subTest(statements=statements, level=level):
                output, errors = self.floorc("-w", level, "--interpret", "a.latb", status=3)
                self.assertEqual(output.split(), printed.split())
                self.assertEqual(errors, f"a.latb:{line}: runtime error: {failure}\n")

    def test_a_get_fails_before_what_follows_it(self) -> None:
        self.check("g.get(5).push(loud(7)); // here", "", index(5, 1))
        self.check("g.get(5) // here\n.set(1 / zero, 0);", "", index(5, 1))
        self.check("g.get(5) // here\n.remove(a.get(6));", "", index(5, 1))
        self.check("c.get(loud(5)).get(loud(0)).push(1); // here", "5", index(5, 1))
        self.check("c.get(loud(0)).get(loud(5)).push(loud(7)); // here", "0 5", index(5, 1))
        self.check("g.get(loud(0)).set(loud(5), loud(7)); // here", "0 5 7", index(5, 1))

    def test_nested_set_and_get(self) -> None:
        for start in "g = ", "":
            self.check(start + "g.set(5,\ng.get(5) // here\n.set(0, loud(7)));", "", index(5, 1))
            self.check(start + "g.set(1 / zero, // here\ng.get(1 / zero).push(1));", "", DIVISION)
            self.check(start + "g.set(a.get(4), // here\ng.get(a.get(4)).push(1));", "", index(4, 1))
            self.check(start + "g.set(5, // here\nadd(g.get(0), 7));", "7", index(5, 1))
        self.check("c = c.set(5,\nc.get(5) // here\n.set(1 / zero,\nc.get(5).get(1 / zero).push(1)));", "", index(5, 1))
        self.check("c = c.set(0, c.get(0).set(5,\nc.get(0).get(5) // here\n.push(loud(7))));", "", index(5, 1))

    def test_chains(self) -> None:
        for start in "a = ", "[int] b = ", "":
            self.check(start + "a.set(3, 1) // here\n.push(1 / zero);", "", index(3, 1))
            self.check(start + "a.remove(3) // here\n.push(a.get(4));", "", index(3, 1))
            self.check(start + "a.push(2).set(2, 1) // here\n.push(3).push(loud(7));", "", index(2, 2))
            self.check(start + "a.remove(0).remove(-1) // here\n.push(1 % zero);", "", index(-1, 0))
            self.check(start + "a.push(2).set(1, 1)\n.push(1 / zero); // here", "", DIVISION)
            self.check(start + "a.set(3, 1) // here\n++ add(a, 7);", "", index(3, 1))

    def test_a_chain_keeps_the_values_that_it_has_read(self) -> None:
        self.check("a = a.set(zero, one).push(next(&zero)).push(next(&one));\nprint(a); a.get(9); // here",
                   "[1,1,2]", index(9, 3))

    def test_arguments_that_change_the_variable(self) -> None:
        self.check("g.get(1).push(grow(&g)); // here", "", index(1, 1))
        self.check("g.get(0).push(clear(&g)); // here", "", index(0, 0))
        self.check("g.get(grow(&g) + 1).push(5); print(g); g.get(9); // here", "[[1],[1,5]]", index(9, 2))
        self.check("g.get(0).push(grow(&g)); print(g); g.get(9); // here", "[[1,0],[1]]", index(9, 2))
        self.check("g = g.set(0, g.get(0).push(grow(&g))); print(g); g.get(9); // here", "[[1,0]]", index(9, 1))
