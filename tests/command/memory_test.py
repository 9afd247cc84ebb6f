"""A long run stays in bounded memory, and a run that wants more than the system has ends with a message."""
import os
import resource
import struct
import unittest

from workspace import IS_SANITISED, Workspace, limited

MIB = 1 << 20
COMPILED = [["--run"], ["--run", "--target", "rv32"]]
INTERPRETED = [["--interpret"], ["--interpret", "--target", "rv32"]]

# If anything holds one dropped node, that holds every later one. A node takes about 1 KiB with its array.
QUEUE = """
    class Node { int low; int high; Node next; int[] load; }
    int main() {
        int rounds = readInt();
        int step = readInt();
        int counter = readInt();
        Node head = new Node;
        Node tail = head;
        while (rounds > 0) {
            Node node = new Node;
            node.low = counter;
            node.high = rounds % 64;
            node.load = new int[250];
            tail.next = node;
            tail = node;
            head = head.next;
            counter = counter + step;
            rounds--;
        }
        printInt(head.low);
        return 0;
    }"""

# Takes so many MiB of heap, and then goes so many calls deep.
GREEDY = """
    class Load { public char bytes[1000000]; }
    class Block { public Block next; public Load load; }
    integer down(integer n) { if (n == 0) return 0; return (down(n - 1) + 3) / 2; }
    void main() {
        Block last, none;
        for (integer n = readInteger(); n > 0; n--) {
            Block block = new Block();
            block.load = new Load();
            block.next = last;
            last = block;
        }
        writeString("heap ");
        writeInteger(down(readInteger()));
        if (last != none) writeString(last.load.bytes);
    }"""
OVERFLOW = ("heap ", "greedy.flr: runtime error: stack overflow\n")
EXHAUSTED = ("", "greedy.flr: runtime error: out of memory\n")

GLOBALS = """
    integer cells[150000000];
    void main() { integer i = readInteger(); cells[i] = 7; writeInteger(cells[i] + cells[readInteger()]); }"""


class Queues(Workspace):
    def assert_stays_small(self, arguments, step, first, rounds=100000):
        """The dropped nodes take about 100 MiB in all. The compiler's own memory counts too."""
        process = self.start(*arguments, "queue.lat")
        process.stdin.write(f"{rounds}\n{step}\n{first}\n".encode())
        process.stdin.close()
        self.assertEqual(int(process.stdout.read().split()[-1]), first + (rounds - 1) * step)
        self.assertLess(os.wait4(process.pid, 0)[2].ru_maxrss, (200 if IS_SANITISED else 64) << 10, arguments)

    def test_a_counter_holds_nothing(self):
        """Without the arrays, almost any address in the heap is a node's."""
        self.write("queue.lat", QUEUE.replace("node.load = new int[250];", ""))
        for engine in COMPILED:
            for level in "-O0", "-O2":
                self.assert_stays_small([*engine, level], step=1, first=4500000, rounds=4000000)

    def test_neither_a_counter_nor_a_dead_variable_holds_anything_in_the_interpreter(self):
        self.write("queue.lat", QUEUE)
        for engine in INTERPRETED:
            self.assert_stays_small([*engine, "-O2"], step=40, first=1005000000)

    def test_a_dead_register_holds_nothing(self):
        """The first nodes are in registers across calls, and are never used again."""
        self.write("queue.lat", """
            class Node { int value; Node next; int[] load; }
            Node make(int value) { Node node = new Node; node.value = value; node.load = new int[250]; return node; }
            int main() {
                Node head = make(0);
                head.next = make(1);
                head.next.next = make(readInt());
                Node tail = head.next.next;
                int rounds = tail.value;
                printInt(head.value);
                head = head.next;
                int i;
                while (i < rounds) { tail.next = make(i); tail = tail.next; head = head.next; i++; }
                printInt(tail.value);
                return 0;
            }""")
        for engine in COMPILED:
            for level in "-O0", "-O2":
                self.assert_stays_small([*engine, level], step=1, first=0)


class Limits(Workspace):
    """Linux does not enforce the limit on resident memory, so here it is the runtime alone that stops."""

    def setUp(self):
        super().setUp()
        self.write("greedy.flr", GREEDY)
        self.write("globals.flr", GLOBALS)

    def run_in(self, mebibytes, *arguments, **options):
        return self.floorc("-O0", *arguments, preexec_fn=limited(resource.RLIMIT_RSS, mebibytes * MIB), **options)

    def test_the_stack_and_the_heap_share_what_there_is(self):
        for engine in COMPILED + INTERPRETED:
            with self.subTest(engine):
                self.assertEqual(self.run_in(160, *engine, "greedy.flr", input="0 1000000"), ("heap 2", ""))
                self.assertEqual(self.run_in(160, *engine, "greedy.flr", input="125 1"), ("heap 1", ""))
                self.assertEqual(self.run_in(160, *engine, "greedy.flr", input="125 2000000", status=3), OVERFLOW)
                self.assertEqual(self.run_in(160, *engine, "greedy.flr", input="160 1", status=3), EXHAUSTED)

    def test_globals_that_do_not_fit(self):
        for engine in COMPILED + INTERPRETED:
            with self.subTest(engine):
                self.assertEqual(self.floorc(*engine, "globals.flr", input="149999999 0"), ("7", ""))
                self.assertEqual(self.run_in(512, *engine, "globals.flr", input="0 0", status=3),
                                 ("", "globals.flr: runtime error: out of memory\n"))

    def test_the_kernel_is_not_asked_to_load_large_globals(self):
        self.floorc("globals.flr", "-o", "globals")
        executable = self.read("globals")
        (table,), (size, count) = struct.unpack_from("<Q", executable, 32), struct.unpack_from("<HH", executable, 54)
        in_memory = [struct.unpack_from("<Q", executable, table + i * size + 40)[0] for i in range(count)]
        self.assertLess(sum(in_memory), MIB)

    @unittest.skipIf(IS_SANITISED, "needs a limit on address space")
    def test_limits_that_the_kernel_enforces(self):
        for engine in "--run", "--interpret":
            for kind in resource.RLIMIT_AS, resource.RLIMIT_DATA:
                with self.subTest(engine=engine, kind=kind):
                    options = {"status": 3, "preexec_fn": limited(kind, 550 * MIB)}
                    self.assertEqual(self.floorc(engine, "-O0", "greedy.flr", input="600 1", **options), EXHAUSTED)
                    self.assertEqual(self.floorc(engine, "globals.flr", input="0 0", **options),
                                     ("", "globals.flr: runtime error: out of memory\n"))

    def test_what_the_system_says_that_it_has(self):
        """QEMU looks for a program's files under QEMU_LD_PREFIX first. Each system has 128 MiB of room."""
        systems = {
            "machine": {"proc/meminfo": "MemTotal:  9000000 kB\nMemFree:  1000 kB\nMemAvailable:   131072 kB\n"},
            "groups2": {"proc/self/cgroup": "0::/course/job\n",
                        "sys/fs/cgroup/course/job/memory.max": "max\n",
                        "sys/fs/cgroup/course/memory.max": f"{5128 * MIB}\n",
                        "sys/fs/cgroup/course/memory.stat": f"anon {5000 * MIB}\nfile 4096\n"},
            "groups1": {"proc/self/cgroup": "5:cpu:/other\n4:memory:/job\n0::/\n",
                        "sys/fs/cgroup/memory/job/memory.limit_in_bytes": f"{128 * MIB}\n"},
        }
        for name, files in systems.items():
            for path, text in files.items():
                (self.folder / name / path).parent.mkdir(parents=True, exist_ok=True)
                self.write(f"{name}/{path}", text)
            self.environment["QEMU_LD_PREFIX"] = str(self.folder / name)
            for engine in COMPILED:
                with self.subTest(system=name, engine=engine):
                    self.assertEqual(self.floorc(*engine, "-O0", "greedy.flr", input="90 1"), ("heap 1", ""))
                    self.assertEqual(self.floorc(*engine, "-O0", "greedy.flr", input="120 1", status=3), EXHAUSTED)
