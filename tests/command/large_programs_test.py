"""Programs of the shapes that make a compiler quadratic, or that outgrow an instruction's reach, still work."""
from workspace import TWO_GIB, Workspace

X = 7


def wrapped(number):
    return (number + 2**31) % 2**32 - 2**31


def floor(body, functions=()):
    return "\n".join([*functions, "void main() { integer x = readInteger(), y, z, a[10];", *body, "writeInteger(y); }"])


class LargePrograms(Workspace):
    def run_source(self, name, text, *options, status=0):
        self.write(name, text)
        # QEMU reserves all of a 32-bit program's address space.
        limit = None if "rv32" in options else TWO_GIB
        return self.floorc("-w", "--run", *options, name, input=f"{X}\n", preexec_fn=limit, status=status)

    def test_branches_across_sections(self):
        count, y = 20_000, 0
        for _ in range(3):
            for i in range(count):
                y = wrapped(y * 3 if y & 1 else y + X + i)
        body = [f"if (y % 2 == 0) y += x + {i}; else y *= 3;" for i in range(count)]
        text = floor(["for (z = 0; z < 3; z++) {", *body, "}"])
        for options in ["-O0"], ["-O2"], ["--target", "rv32"]:
            self.assertEqual(self.run_source("ifs.flr", text, *options), (str(y), ""))

    def test_debugging_information_with_a_megabyte_of_code(self):
        count = 3000
        functions = [f"void f{i}(integer &n) {{ {'n = n + 1; ' * 20} writeChar('.'); }}" for i in range(count)]
        text = floor((f"f{i}(y);" for i in range(count)), functions)
        for target in "rv64", "rv32":
            self.assertEqual(self.run_source("many.flr", text, "-O0", "-g", "--target", target),
                             ("." * count + str(20 * count), ""))

    def test_a_backtrace_from_deep_in_a_long_function(self):
        self.write("long.flr", "\n".join(["void far() { integer n;", *["n++;"] * 10_000, "writeInteger(n); }",
                                          "void main() { far(); }"]))
        output, _ = self.floorc("--debug", "long.flr", input="break 9002\ncontinue\nprint n\nbacktrace\n",
                                start_new_session=True)
        self.assertIn("$1 = 9000", output)
        self.assertRegex(output, r"#1 .* main .*long.flr:10003")

    def test_thousands_of_loops_are_optimised(self):
        count = 8000
        body = [f"for (z = 0; z < x; z++) a[z] += z + {i};" for i in range(count)] + ["y = a[3];"]
        self.assertEqual(self.run_source("loops.flr", floor(body)), (str(sum(3 + i for i in range(count))), ""))

    def test_a_function_too_tangled_for_ssa_form(self):
        count = 3000
        body = [f"integer v{i} = x;" for i in range(count)]
        body += [f"v{i}++; if (x * 100 == {i}) goto out;" for i in range(count)]
        body += ["out: ;"] + [f"y += v{i};" for i in range(count)]
        output, errors = self.run_source("tangled.flr", floor(body))
        self.assertEqual(int(output), X * count + X * 100 + 1)
        self.assertEqual(errors, "")

    def test_the_rest_of_a_tangled_program_is_optimised(self):
        count, rounds = 1500, 100_000
        tangled = ["integer tangled(integer x) { integer y;", *(f"integer v{i} = x;" for i in range(count)),
                   *(f"v{i}++; if (x * 100 == {i}) goto out;" for i in range(count)),
                   "out: ;", *(f"y += v{i};" for i in range(count)), "return y; }"]
        # Only the optimiser can see that this loop does nothing, and so finish within the steps.
        body = [f"for (z = 0; z < {rounds}; z++) a[1] = z;", "y = tangled(x);"]
        self.write("tangled.flr", floor(body, tangled))
        output, _ = self.floorc("-w", "--verify", "--interpret", "--max-steps", str(rounds), "tangled.flr", input=f"{X}\n")
        self.assertEqual(int(output), X * count + X * 100 + 1)

    def test_a_ladder_of_jumps_with_quadratic_dominance_frontiers(self):
        count = 4000
        body = [f"if (x * 100 == {i}) goto rung{i}; y += 2;" for i in range(count)]
        body += [f"rung{i}: if (z < 0) goto rung{max(i - 1, 0)}; y++; z = y;" for i in range(count)]
        self.assertEqual(self.run_source("ladder.flr", floor(body), "--verify"), (str(count + X * 100), ""))

    def test_list_steps_late_in_a_long_function(self):
        count = 5000
        lines = ["int main() { [int] a; [int] none; [[int]] grid;", *(f"a.push({i});" for i in range(count)),
                 "[int] b = a; b.set(-1, 5); b.remove(0); grid.push(b); grid.get(0).set(0, 9);",
                 "print(a.get(-1)); print(a.len); print(b.get(-1)); print(b.get(0)); print(grid.get(-1).get(0));",
                 f"print(none.len); print(a.get(-{count})); print(a.get(-{count + 1})); return 0; }}"]
        for level in "-O0", "-O2":
            output, errors = self.run_source("lists.latb", "\n".join(lines), level, status=3)
            self.assertEqual(output.split(), [str(n) for n in (count - 1, count, 5, 1, 9, 0, 0)])
            self.assertIn(f"lists.latb:{len(lines)}: runtime error: index -{count + 1} is out of range", errors)
