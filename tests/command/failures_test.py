"""Trouble around the compiler ends with the right status, names its cause, and leaves nothing behind."""
import os
import resource
import shutil
import signal
import stat

from workspace import HELLO, Workspace, limited

ASSEMBLER, LINKER, QEMU = "riscv64-linux-gnu-as", "riscv64-linux-gnu-ld", "qemu-riscv64"


class Tools(Workspace):
    def keep_only(self, *names):
        for name in names:
            (self.tools / name).symlink_to(str(shutil.which(name)))
        self.environment["PATH"] = str(self.tools)

    def replace(self, name, script):
        (self.tools / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.tools / name).chmod(0o755)

    def test_missing_assembler(self):
        self.keep_only()
        self.assert_refused(["hello.flr"], f"cannot find '{ASSEMBLER}'; install the package binutils-riscv64-linux-gnu")
        self.assertEqual(self.floorc("--interpret", "hello.flr"), ("hello\n", ""))
        self.floorc("-S", "hello.flr")
        self.assert_files("hello.s")

    def test_missing_linker(self):
        self.keep_only(ASSEMBLER)
        self.assert_refused(["hello.flr"], f"cannot find '{LINKER}'")
        self.assert_files()

    def test_run_falls_back_to_the_interpreter(self):
        self.keep_only(ASSEMBLER, LINKER)
        output, errors = self.floorc("--run", "hello.flr")
        self.assertEqual(output, "hello\n")
        self.assertRegex(errors, "^floorc: note: .*qemu-user.*Interpreting")

    def test_failing_tools_leave_the_old_output(self):
        self.write("hello", "old")
        for tool in LINKER, ASSEMBLER:
            for script, message in [("echo broken >&2; exit 9", f"{tool}' failed with status 9:\nbroken"),
                                    ("kill -9 $$", "ended by a signal"), ("true", "wrote nothing")]:
                self.replace(tool, script)
                self.assert_refused(["hello.flr"], message)
        self.assertEqual(self.read("hello"), b"old")
        self.assert_files("hello")

    def test_assembly_that_is_refused_is_an_internal_error(self):
        self.replace(ASSEMBLER, "echo '/dev/fd/3:7: Error: unrecognized opcode' >&2; exit 1")
        self.assertIn("a bug in floorc", self.floorc("hello.flr", status=70)[1])

    def test_qemu_that_cannot_start(self):
        (self.tools / QEMU).write_bytes(b"\0junk")
        (self.tools / QEMU).chmod(0o755)
        self.assert_refused(["--run", "hello.flr"], f"{QEMU}': Exec format error")
        self.assert_files()

    def test_interrupt(self):
        os.mkfifo(self.tools / "started")
        self.replace(LINKER, f"echo > {self.tools}/started; exec sleep 60")
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGKILL:
            process = self.start("hello.flr", start_new_session=True,
                                 preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            (self.tools / "started").read_bytes()
            os.killpg(process.pid, number)
            self.assertEqual(process.wait(timeout=30), -number)
            self.assert_files()

    def test_parallel_runs(self):
        processes = [self.start("hello.flr") for _ in range(8)]
        self.assertEqual([process.wait() for process in processes], [0] * 8)
        self.assert_says_hello("hello")
        self.assert_files("hello")


class Inputs(Workspace):
    def test_unreadable(self):
        (self.folder / "folder.flr").mkdir()
        self.assert_refused(["absent.flr"], "cannot read 'absent.flr': No such file")
        self.assert_refused(["absent"], "cannot read 'absent': No such file")
        self.assert_refused(["folder.flr"], "cannot read 'folder.flr': Is a directory")
        self.assert_refused(["."], "Is a directory")

    def test_binary_and_endless(self):
        self.floorc("hello.flr")
        for name in "hello", "/dev/zero":
            _, errors = self.floorc("-x", "floor2009", name, "-o", "out", status=1)
            self.assertRegex(errors, f"^{name}.*error: ")
            self.assertLess(len(errors), 500)
        self.assert_files("hello")

    def test_odd_names_stay_text(self):
        for stem in "a b", "it's \"quoted\"", "$(touch x);`y`", "-dash", "@file", "back\\slash\n.text", "πρώτο %s {}":
            self.write(stem + ".flr", "void main() { writeInteger(1 / readInteger()); }")
            message = f"{stem}.flr:1: runtime error: division by zero\n"
            self.assertEqual(self.floorc("--run", "--", stem + ".flr", input="0", status=3), ("", message))
            self.floorc("--", stem + ".flr")
            self.assert_files(stem, stem + ".flr")
            os.remove(self.folder / stem)
            os.remove(self.folder / (stem + ".flr"))

    def test_deep_nesting_needs_no_large_stack_limit(self):
        self.write("deep.flr", "void main() {" + "if (true) {" * 900 + "writeInteger(" + "(" * 900 + "7" + ")" * 901 +
                   ";" + "}" * 901)
        self.assertEqual(self.floorc("--interpret", "deep.flr", preexec_fn=limited(resource.RLIMIT_STACK, 128 << 10))[0], "7")


class Outputs(Workspace):
    def test_a_source_is_never_overwritten(self):
        self.write("plain", HELLO)
        self.write("other.flr", HELLO)
        os.symlink("hello.flr", self.folder / "soft")
        os.link(self.folder / "hello.flr", self.folder / "hard")
        for output in "hello.flr", "./hello.flr", "soft", "hard":
            self.assert_refused(["hello.flr", "-o", output], "is the source file")
        self.assert_refused(["-x", "floor2009", "plain"], "is the source file")
        self.assert_refused(["-o", "other.flr", "hello.flr"], "would overwrite a source file")
        with open(self.folder / "plain") as source:
            self.assert_refused(["-x", "floor2009", "-", "-o", "plain"], "is the source file", stdin=source)
        for name in "hello.flr", "plain", "other.flr":
            self.assertEqual(self.read(name).decode(), HELLO)

    def test_unwritable(self):
        (self.folder / "hello").mkdir()
        self.assert_refused(["hello.flr"], "cannot write 'hello': Is a directory")
        self.assert_refused(["hello.flr", "-o", "absent/x"], "cannot write 'absent/x': No such file")
        self.assert_refused(["hello.flr", "-o", "/dev/full"], "No space left")
        self.assert_files("hello")

    def test_a_write_that_fails_halfway_leaves_the_old_file(self):
        self.write("hello.s", "old")
        for options in ["-S"], []:
            self.assert_refused([*options, "hello.flr"], "File too large", preexec_fn=limited(resource.RLIMIT_FSIZE, 100))
        self.assertEqual(self.read("hello.s"), b"old")
        self.assert_files("hello.s")

    def test_closed_standard_output(self):
        self.assert_refused(["--emit", "tac", "hello.flr"], "cannot write '<stdout>'", preexec_fn=lambda: os.close(1))
        reader, writer = os.pipe()
        os.close(reader)
        self.assert_refused(["--help"], "Broken pipe", stdout=writer)
        os.close(writer)
        self.floorc("hello.flr", preexec_fn=lambda: os.closerange(0, 3))
        self.assert_says_hello("hello")

    def test_pipes_and_links_are_written_through(self):
        expected, _ = self.floorc("-S", "hello.flr", "-o", "-")
        os.mkfifo(self.folder / "pipe")
        process = self.start("-S", "hello.flr", "-o", "pipe")
        self.assertEqual(self.read("pipe").decode(), expected)
        self.assertEqual(process.wait(), 0)
        self.assertTrue(stat.S_ISFIFO(os.stat(self.folder / "pipe").st_mode))

        os.symlink("target", self.folder / "link")
        self.floorc("-S", "hello.flr", "-o", "link")
        self.assertEqual(self.read("target").decode(), expected)

        self.write("log", "first\n")
        with open(self.folder / "log", "a") as log:
            self.floorc("-S", "hello.flr", "-o", "/dev/fd/1", stdout=log)
        self.assertEqual(self.read("log").decode(), "first\n" + expected)

    def test_permissions_follow_the_umask(self):
        for options, name, permissions in ([], "hello", 0o750), (["-S"], "hello.s", 0o640):
            self.floorc(*options, "hello.flr", umask=0o027)
            self.assertEqual(stat.S_IMODE(os.stat(self.folder / name).st_mode), permissions)
