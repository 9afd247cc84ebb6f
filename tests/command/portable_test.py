"""floorc_portable is floorc with src/system/portable in place of src/system/linux, and must do the same."""
import os
import signal
import subprocess

from workspace import ENGINES, FLOORC, Workspace

PORTABLE = FLOORC + "_portable"
# Its heap has to grow several times.
PROGRAM = """
int main() {
    int[][] rows = new int[][40];
    int i = 0;
    while (i < 40) { rows[i] = new int[100000]; rows[i][99999] = i; i++; }
    printInt(rows[7][99999] + rows[39][99999] + rows[39][0]);
    return rows[readInt()][0];
}
"""


class Portable(Workspace):
    command = PORTABLE

    def test_it_makes_the_same_files(self) -> None:
        for options in ["-O2"], ["-g"], ["-c"], ["--target", "rv32"]:
            self.floorc(*options, "hello.flr", "-o", "portable")
            subprocess.run([FLOORC, *options, "hello.flr", "-o", "usual"], cwd=self.folder, check=True)
            self.assertEqual(self.read("portable"), self.read("usual"), options)
        self.assert_files("portable", "usual")

    def test_it_gives_tools_ordinary_files(self) -> None:
        _, commands = self.floorc("-v", "--run", "hello.flr")
        self.assertNotIn("/dev/fd", commands)
        self.assertEqual(commands.count(f" {self.temporaries}/floorc-"), 5)

    def test_programs_get_their_input_and_give_their_status(self) -> None:
        self.write("p.lat", PROGRAM)
        for engine in ENGINES:
            self.assertEqual(self.floorc(engine, "p.lat", input="0\n"), ("46\n", ""))
            self.assertIn("index 40 is out of range", self.floorc(engine, "p.lat", input="40\n", status=3)[1])
        self.assert_files("p.lat")

    def test_a_signal_ends_the_program_and_leaves_nothing(self) -> None:
        self.write("p.lat", PROGRAM)
        for number in signal.SIGINT, signal.SIGTERM:
            process = self.start("--run", "p.lat")
            self.assertEqual(process.stdout.readline(), b"46\n")
            os.kill(process.pid, number)
            self.assertEqual(process.wait(timeout=60), -number)
            self.assert_files("p.lat")
