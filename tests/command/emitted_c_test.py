"""What the program tests do not try on the C of --emit c: its stack, its streams and odd file names."""
import resource
import subprocess

from workspace import Workspace, limited

DEPTH = """program p {
    declare n;
    function down(in n) { if (n = 0) return (0);; return ((down(in n - 1) + 3) / 2) }
    input(n); print(1); print(down(in n))
}."""
NAME = 'a "b" ??! %s */\n.ci'


class EmittedC(Workspace):
    def setUp(self):
        super().setUp()
        self.write(NAME, DEPTH)
        self.floorc("--emit", "c", NAME, "-o", "p.c")
        subprocess.run(["cc", "-Wall", "-Werror", "-trigraphs", "p.c", "-o", "p"], cwd=self.folder, check=True)

    def run_with(self, text, stdout=subprocess.PIPE):
        done = subprocess.run([self.folder / "p"], input=text, stdout=stdout, stderr=subprocess.PIPE, text=True,
                              preexec_fn=limited(resource.RLIMIT_AS, 200 << 20))
        return done.returncode, done.stdout, done.stderr

    def test_deep_and_endless_recursion(self):
        self.assertEqual(self.run_with("1000000"), (0, "1\n2\n", ""))
        self.assertEqual(self.run_with("-1"), (3, "1\n", f"{NAME}: runtime error: stack overflow\n"))

    def test_a_failed_write_is_an_error(self):
        with open("/dev/full", "w") as full:
            self.assertEqual(self.run_with("1", full), (3, None, f"{NAME}: runtime error: cannot write the output\n"))
