"""How a running program treats its streams and its memory, compiled and interpreted."""
import os
import pty
import resource
import select
import time
import tty
import unittest

from workspace import ENGINES, IS_SANITISED, TWO_GIB, Workspace, limited

ECHO = "void main() { for (char c = readChar(); c != '\\0'; c = readChar()) writeChar(c); }"


class Streams(Workspace):
    def next_bytes(self, file):
        self.assertTrue(select.select([file], [], [], 30)[0], "nothing was written")
        return os.read(file, 1 << 16)

    def test_a_prompt_shows_before_input_and_input_may_come_in_pieces(self):
        self.write("ask.flr", 'void main() { writeString("n? "); writeInteger(readInteger() + 1); }')
        for engine in ENGINES:
            process = self.start(engine, "ask.flr", bufsize=0)
            self.assertEqual(self.next_bytes(process.stdout.fileno()), b"n? ")
            for piece in b"-", b"1", b"2", b"\n":
                process.stdin.write(piece)
                time.sleep(0.01)
            self.assertEqual(self.next_bytes(process.stdout.fileno()), b"-11")

    def test_a_terminal_shows_each_line_at_once(self):
        self.write("spin.flr", 'void main() { writeInteger(1); writeString(" line\\nrest"); while (true); }')
        for engine in ENGINES:
            ours, theirs = pty.openpty()
            tty.setraw(theirs)
            process = self.start(engine, "spin.flr", stdout=theirs)
            self.assertEqual(self.next_bytes(ours), b"1 line\n")
            process.kill()
            os.close(ours)
            os.close(theirs)

    def test_long_streams_that_do_not_block(self):
        def unblock():
            os.set_blocking(0, False)
            os.set_blocking(1, False)
        self.write("echo.flr", ECHO)
        text = "".join(f"{n} λ\n" for n in range(60000))
        for engine in ENGINES:
            process = self.start(engine, "echo.flr", preexec_fn=unblock)
            time.sleep(0.1)
            self.assertTrue(process.communicate(text.encode(), timeout=60) == (text.encode(), b""))

    def test_numbers_across_the_buffers_ends(self):
        self.write("copy.flr", "void main() { for (integer n = readInteger(); n > 0; n--) "
                               "{ writeInteger(readInteger()); writeChar(' '); } }")
        text = "".join(f"{n * 2654435761 % 2**32 - 2**31} " for n in range(20000))
        for engine in ENGINES:
            self.assertTrue(self.floorc(engine, "copy.flr", input="20000 " + text) == (text, ""))

    def test_a_failed_write_is_an_error(self):
        self.write("yes.flr", "void main() { while (true) writeChar('y'); }")
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for engine in ENGINES:
            with open("/dev/full", "w") as full:
                self.assertEqual(self.floorc(engine, "hello.flr", stdout=full, status=3)[1],
                                 "hello.flr: runtime error: cannot write the output: no space is left on the device\n")
                self.floorc(engine, "hello.flr", stdout=full, stderr=full, status=3)
            self.assertIn("the pipe is closed", self.floorc(engine, "yes.flr", stdout=writer, status=3)[1])


class Memory(Workspace):
    def test_a_wild_access_is_an_error(self):
        self.write("wild.flr", 'integer a[2]; void main() { writeString("before"); a[readInteger()] = 1; '
                               "writeInteger(a[readInteger()]); }")
        for engine in ENGINES:
            output, errors = self.floorc(engine, "--no-checks", "wild.flr", input="-2000000000 0", status=3)
            self.assertEqual(output, "before")
            self.assertIn("runtime error: invalid memory access", errors)

    @unittest.skipIf(IS_SANITISED, "needs a limit on address space")
    def test_endless_recursion_under_a_limit(self):
        self.write("down.flr", "integer down(integer n) { if (n == 0) return 0; return (down(n - 1) + 3) / 2; }"
                               "void main() { writeInteger(down(readInteger())); }")
        for engine in ENGINES:
            self.assertEqual(self.floorc(engine, "-O0", "down.flr", input="1000000", preexec_fn=TWO_GIB), ("2", ""))
            self.assertEqual(self.floorc(engine, "-O0", "down.flr", input="-1", status=3,
                                         preexec_fn=limited(resource.RLIMIT_AS, 700 << 20)),
                             ("", "down.flr: runtime error: stack overflow\n"))

    def test_out_of_memory(self):
        self.write("grow.flr", "class Big { public float cells[4000000]; } "
                               "void main() { Big all[200]; for (integer i = 0; i < 200; i++) all[i] = new Big(); }")
        for engine in ENGINES:
            for limit in TWO_GIB, None:
                self.assertEqual(self.floorc(engine, "-O0", "grow.flr", status=3, preexec_fn=limit),
                                 ("", "grow.flr: runtime error: out of memory\n"))

    def test_garbage_is_reclaimed(self):
        """Cycles that hold 360 MB in all, in arrays of many sizes, are made and dropped in under 100 MiB."""
        self.write("churn.lat", """
            class Node { Node next; int[] cells; }
            int main() {
                Node last;
                int i;
                while (i < 3000) {
                    last = new Node;
                    last.next = new Node;
                    last.next.next = last;
                    last.cells = new int[i * 7919 % 60000];
                    int j;
                    while (j < last.cells.length) { last.cells[j] = 1; j = j + 1000; }
                    i++;
                }
                printInt(last.next.next.cells.length);
                return 0;
            }""")
        for engine in ENGINES:
            process = self.start(engine, "churn.lat")
            self.assertEqual(process.stdout.read(), b"49081\n")
            self.assertLess(os.wait4(process.pid, 0)[2].ru_maxrss, 100 << 10)
