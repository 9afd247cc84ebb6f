"""A scratch folder to run floorc in. The variable FLOORC names the command."""
import os
import resource
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

FLOORC = os.path.abspath(os.environ.get("FLOORC", Path(__file__).parents[2] / "build/floorc"))
HELLO = 'void main() { writeString("hello\\n"); }\n'
# The two implementations of the runtime's primitives.
ENGINES = ["--run", "--interpret"]


def limited(kind, amount):
    """A preexec_fn that sets a resource limit."""
    return lambda: resource.setrlimit(kind, (amount, amount))


# A sanitiser reserves far more address space than a test would allow it.
IS_SANITISED = "FLOORC_SANITISED" in os.environ
TWO_GIB = None if IS_SANITISED else limited(resource.RLIMIT_AS, 2 << 30)


class Workspace(unittest.TestCase):
    command = FLOORC

    def setUp(self):
        root = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, root)
        self.folder, self.tools, self.temporaries = root / "work", root / "tools", root / "tmp"
        for folder in self.folder, self.tools, self.temporaries:
            folder.mkdir()
        self.environment = {**os.environ, "TMPDIR": str(self.temporaries),
                            "PATH": f"{self.tools}:{os.environ['PATH']}"}
        self.write("hello.flr", HELLO)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name):
        return (self.folder / name).read_bytes()

    def start(self, *arguments, **options):
        """Starts floorc with pipes for the streams that are not given."""
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen([self.command, *arguments], cwd=self.folder, env=self.environment,
                                   **{**pipes, **options})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def floorc(self, *arguments, status=0, input="", **options):
        """Checks the status, and returns standard output and standard error."""
        process = self.start(*arguments, **options)
        streams = process.communicate(input.encode(), timeout=60)
        output, errors = ((stream or b"").decode(errors="replace") for stream in streams)
        self.assertEqual(process.returncode, status, f"{arguments}: {errors}")
        return output, errors

    def assert_refused(self, arguments, message, **options):
        output, errors = self.floorc(*arguments, status=2, **options)
        self.assertEqual(output, "")
        self.assertRegex(errors, "^floorc: error: ")
        self.assertIn(message, errors)

    def assert_files(self, *names):
        """Only these have been added to the folder, and no temporary file is left anywhere."""
        self.assertEqual(sorted(os.listdir(self.folder)), sorted(["hello.flr", *names]))
        self.assertEqual(os.listdir(self.temporaries), [])

    def assert_says_hello(self, name):
        self.assertTrue(os.access(self.folder / name, os.X_OK))
        self.assertEqual(subprocess.check_output(["qemu-riscv64", self.folder / name]), b"hello\n")
