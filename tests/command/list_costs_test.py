"""Latte♭'s `push` and `set` take amortised constant time, however the program is written.

Each case is the body of a loop. With four times as many iterations it may run four times as many instructions, and
a little more; a copy on each iteration would make that nearly sixteen. QEMU counts them, because copying is the
runtime's work, which --max-steps leaves out.
"""
import subprocess
from pathlib import Path

from workspace import Workspace

COUNTER = Path(__file__).parents[1] / "bench/icount.c"
FUNCTIONS = """
[int] add([int] a, int x) { return a.push(x); }
[int] addTo([int] a, [int] other) { other.push(0); return a.push(0); }
int size([int] a) { return a.len; }
int same(int n) { return n; }
int next(int n) { n++; return n; }
"""


class ListCosts(Workspace):
    def setUp(self) -> None:
        super().setUp()
        self.plugin = self.tools / "icount.so"
        subprocess.run(["cc", "-shared", "-fPIC", COUNTER, "-o", self.plugin], check=True)

    def instructions(self, body: str, functions: str, iterations: int, growth: int) -> int:
        self.write("a.latb", f"""{FUNCTIONS}{functions}
            void main() {{
                [int] a, b, c, one; [[int]] g; [[[int]]] cube; int i, k;
                one.push(1); g.push(a); cube.push(g);
                while (i < {iterations}) {{ {body} i++; }}
                print(a.len + b.len + c.len + g.get(0).len + cube.get(0).get(0).len);
            }}""")
        self.floorc("-w", "-O0", "a.latb", "-o", "a")
        done = subprocess.run(["qemu-riscv64", "-plugin", self.plugin, self.folder / "a"], capture_output=True, check=True)
        self.assertEqual(int(done.stdout), iterations * growth)
        return int(done.stderr.split()[-1])

    def check(self, growth: int, body: str, functions: str = "") -> None:
        """Each iteration adds `growth` elements to main's arrays."""
        with self.subTest(body=body, functions=functions):
            short, long = (self.instructions(body, functions, iterations, growth) for iterations in (1000, 4000))
            self.assertLess(long, short * 5)

    def test_reference_parameters(self) -> None:
        for growth, body in [(2, "p = add(p, 1); q = add(q, 1);"),
                             (3, "p = p.push(1).push(2); q.push(1);"),
                             (2, "p = p ++ one; q = add(q, p.len);"),
                             (2, "p = add(p, size(q)); q = q.push(size(&p));"),
                             (2, "[int] t = add(p, 1); p = t; t = q; t.push(1); q = t;")]:
            inner = f"void f([int] p, [int] q, [int] one) {{ {body} }}"
            self.check(growth, "f(&a, &b, one);", inner)
            self.check(growth, "pass(&a, &a, &one);", inner + "void pass([int] p, [int] q, [int] r) { f(&q, &p, r); }")
        self.check(3, "f(&a, &b, &c);", "void f([int] p, [int] q, [int] r) { p = addTo(p, &q); r = add(r, 1); }")
        self.check(1, "f(&a, &k);", "void f([int] p, int n) { p = add(p, n); }")

    def test_variables_that_are_no_longer_needed(self) -> None:
        self.check(1, "[int] t = a.push(i); a = t;")
        self.check(1, "[int] t; if (i % 2 == 0) { t = a.push(1); } else { t = add(a, 2); } a = t;")
        self.check(1, "[int] t = a; k = t.len; a.push(k);")
        self.check(1, "[int] t = a; if (i < 0) { print(t); } else { a.push(i); }")
        self.check(1, "[int] t = a; k = 0; while (k < 2 && k < t.len) { k++; } a.push(k);")
        self.check(1, "[int] row = g.get(0); if (row.len >= 0) { g.get(0).push(i); }")
        self.check(1, "f(a, &a);", "void f([int] old, [int] p) { int n = old.len; p.push(n); }")

    def test_arrays_inside_one_that_is_no_longer_needed(self) -> None:
        self.check(1, "[[int]] t; t.push(a); k = t.len; a.push(k);")
        self.check(2, "[[int]] both = f(a, b); a = both.get(0); b = both.get(1);",
                   "[[int]] f([int] p, [int] q) { [[int]] r; return r.push(p.push(1)).push(q.push(2)); }")

    def test_chains(self) -> None:
        self.check(2, "a = a.push(i).push(size(a));")
        self.check(1, "a = a.push(i).set(-1, next(&k)).set(0, 1 / k);")
        self.check(1, "a = a.push(size(&a));")

    def test_rows(self) -> None:
        for start in "g = ", "":
            self.check(1, start + "g.set(0, g.get(0).push(i));")
            self.check(1, start + "g.set(g.len - 1, g.get(-1).push(i));")
            self.check(1, start + "g.set(same(0), add(g.get(same(0)), next(&k)));")
            self.check(2, start + "g.set(0, g.get(0).push(i).push(g.len));")
            self.check(1, start + "g.set(0, g.get(0) ++ one);")
            self.check(1, f"[int] row = g.get(k); row = row.push(i); {start}g.set(k, row);")
        self.check(1, "g = f(g, 0);", "[[int]] f([[int]] h, int n) { return h.set(n, h.get(n).push(1)); }")
        self.check(1, "cube = cube.set(0, cube.get(0).set(0, add(cube.get(0).get(0), i)));")
        self.check(1, "cube.get(0).set(0, add(cube.get(0).get(0), i));")
        self.check(1, "[[int]] p = cube.get(0); [int] row = p.get(0); row.push(i); p.set(0, row); cube.set(0, p);")
