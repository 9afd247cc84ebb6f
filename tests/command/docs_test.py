"""The manual says what the product does: its commands run, and its listings, excerpts, links and names are true."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from workspace import FLOORC, HELLO, Workspace

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^(?:<!-- from: (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
TREE = ("src/", "tests/", "grammars/", "runtime/", "scripts/", "samples/", "docs/", "packaging/", "cmake/")


def text_of(path):
    return path.read_text(encoding="utf-8")


def blocks():
    """Each fenced block as its page, the file that it quotes, its kind and its text."""
    return [(page.name, *block) for page in PAGES for block in FENCE.findall(text_of(page))]


def prose(page):
    return FENCE.sub("", text_of(page))


def shows(listing, text):
    """Whether the listing is the text, where a line of three dots stands for any number of lines."""
    lines = [r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line) + r"\n" for line in listing.splitlines()]
    return re.fullmatch("".join(lines), text) is not None


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Docs(Workspace):
    def shell(self, command):
        environment = {**self.environment, "PATH": f"{os.path.dirname(FLOORC)}:{os.environ['PATH']}"}
        return subprocess.run(["bash", "-c", command], cwd=self.folder, env=environment, input="", text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)

    def test_a_listing_must_match(self):
        self.assertTrue(shows("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(shows("a\nd\n", "a\nb\nd\n"))
        self.assertFalse(shows("...\nb\n", "ab\n"))

    def test_sessions_print_what_they_show(self):
        """In a `console` block, a line that starts with $ is run among the files of docs/examples."""
        shutil.copytree(ROOT / "docs/examples", self.folder, dirs_exist_ok=True)
        steps = [(page, *step.split("\n", 1)) for page, _, kind, text in blocks() if kind == "console"
                 for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]]
        self.assertGreater(len(steps), 10)
        for page, command, listing in steps:
            with self.subTest(page=page, command=command):
                printed = self.shell(command).stdout
                self.assertTrue(shows(listing, printed), printed)

    def test_other_commands_succeed(self):
        for name in "main.flr", "program.flr":
            self.write(name, HELLO)
        self.write("util.flr", "void spare() {}\n")
        for name in "sort.ci", "program.ci":
            shutil.copy(ROOT / "samples/cimple/sort.ci", self.folder / name)
        # These need a terminal, or stand for many commands.
        is_skipped = re.compile(r"--debug|\[options\]").search
        commands = [(page, line) for page, _, kind, text in blocks() if kind in ("sh", "")
                    for line in text.splitlines() if line.startswith(("floorc ", "floorgen ")) and not is_skipped(line)]
        self.assertGreater(len(commands), 10)
        for page, command in commands:
            with self.subTest(page=page, command=command):
                done = self.shell(command)
                self.assertEqual(done.returncode, 0, done.stdout[-500:])

    def test_excerpts_are_in_their_files(self):
        excerpts = [(page, source, text) for page, source, _, text in blocks() if source]
        self.assertTrue(excerpts)
        for page, source, text in excerpts:
            with self.subTest(page=page, source=source):
                self.assertTrue(shows(f"...\n{text}...\n", text_of(ROOT / source)), text)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_paths_and_functions_exist(self):
        for page in PAGES:
            # A path with a word in capitals, or with a star, is a pattern.
            for path in re.findall(r"`([a-z0-9_./-]+)`", prose(page)):
                if path.startswith(TREE):
                    with self.subTest(page=page.name, path=path):
                        self.assertTrue((ROOT / path).exists())
            for name, path in re.findall(r"`([\w:]+)`\s+in\s+\[[^]]*\]\(([^)#]+\.(?:cpp|h))\)", prose(page)):
                with self.subTest(page=page.name, name=name):
                    self.assertRegex(text_of(page.parent / path), rf"\b{name}\b")

    def test_every_pass_and_option_is_described(self):
        passes = [line.split()[0] for line in self.floorc("--list-passes")[0].splitlines()]
        described = re.findall(r"^\| \[`([\w-]+)`\]", text_of(ROOT / "docs/optimiser.md"), re.MULTILINE)
        self.assertCountEqual(described, passes)
        manual = text_of(ROOT / "docs/command-line.md")
        for option in re.findall(r"^  (--[a-z-]+)", self.floorc("--help")[0], re.MULTILINE):
            self.assertIn(f"`{option}", manual)

    def test_the_architecture_lists_the_tree(self):
        listed = re.findall(r"^\| `src/(\w+)`", text_of(ROOT / "docs/architecture.md"), re.MULTILINE)
        self.assertCountEqual(listed, [folder.name for folder in (ROOT / "src").iterdir() if folder.is_dir()])
