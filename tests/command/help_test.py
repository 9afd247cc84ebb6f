"""The layout of --help, from which the manual page is made."""
import re

from workspace import Workspace


class Help(Workspace):
    def test_every_description_starts_in_one_column(self) -> None:
        text = self.floorc("--help")[0]
        options = [line for line in text.splitlines() if line.startswith("  -")]
        self.assertGreater(len(options), 20)
        column = options[0].index("write the result")
        for line in options:
            # Two spaces are also how the manual page tells an option from its description.
            self.assertRegex(line[:column], r"^  -\S+( \S+)*  +$")
            self.assertRegex(line[column:], r"^\S")
        languages = re.findall(r"^(  \S+ +)(-x \S+ +)\.", text, re.MULTILINE)
        self.assertGreaterEqual(len(languages), 6)
        self.assertEqual(len({(len(name), len(option)) for name, option in languages}), 1)
