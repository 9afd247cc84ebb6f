"""The source keeps to the layout that docs/architecture.md describes."""
import re
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
SOURCE = PROJECT / "src"
# The headers of the libraries that floorc uses. The C++ standard's own have no extension.
LIBRARY_HEADERS = re.compile(r"[a-z_]+|fmt/\w+\.h|nlohmann/json\.hpp|utf8proc\.h|iconv\.h")
LINUX_ONLY = re.compile(r"\b(memfd_create|mremap|mallopt|malloc_trim|madvise|MAP_NORESERVE)\b|include <(malloc|elf)\.h>"
                        r'|"/dev/fd|"/proc/\w|"/sys/')


def libraries() -> list[str]:
    """In the order of the top CMakeLists.txt."""
    [names] = re.findall(r"foreach\(library ([^)]*)\)", (PROJECT / "CMakeLists.txt").read_text(encoding="utf-8"))
    return list(names.split())


def code_in(folder: Path) -> dict[Path, str]:
    return {path: path.read_text(encoding="utf-8") for path in folder.rglob("*")
            if path.suffix in (".cpp", ".h", ".y", ".l")}


def folders_included(text: str) -> set[str]:
    return set(re.findall(r'^#include "(\w+)/', text, re.MULTILINE))


def standard_headers(text: str) -> list[str]:
    return re.findall(r"^#include <(.*)>", text, re.MULTILINE)


class Layout(unittest.TestCase):
    def test_every_folder_is_a_library(self) -> None:
        self.assertCountEqual([path.name for path in SOURCE.iterdir() if code_in(path)], libraries())

    def test_a_library_uses_only_those_before_it(self) -> None:
        order = libraries()
        for place, library in enumerate(order):
            later = set(order[place + 1:])
            for path, text in code_in(SOURCE / library).items():
                self.assertEqual(folders_included(text) & later, set(), path)
            linked = re.findall(r"\bfloorc_(\w+)", (SOURCE / library / "CMakeLists.txt").read_text(encoding="utf-8"))
            self.assertEqual(set(linked) & later, set(), library)

    def test_only_system_includes_the_operating_systems_headers(self) -> None:
        users = {path.relative_to(PROJECT) for path, text in (code_in(SOURCE) | code_in(PROJECT / "grammars")).items()
                 if not all(LIBRARY_HEADERS.fullmatch(header) for header in standard_headers(text))}
        self.assertIn(Path("src/system/posix/files.cpp"), users)
        # Nor may its headers include them, as other folders would then have them too.
        self.assertEqual([path for path in users if path.parts[1] != "system" or path.suffix != ".cpp"], [])
        # The files at its top are for every system.
        self.assertEqual([path for path in users if path.parent == Path("src/system")], [])

    def test_what_only_linux_has_is_in_one_folder_and_has_a_portable_twin(self) -> None:
        users = {path for path, text in code_in(SOURCE).items() if LINUX_ONLY.search(text)}
        self.assertEqual(users, set(code_in(SOURCE / "system/linux")))
        self.assertCountEqual([path.name for path in code_in(SOURCE / "system/portable")], [path.name for path in users])

    def test_the_pipeline_has_no_way_to_files_or_streams(self) -> None:
        order = libraries()
        self.assertLess(order.index("pipeline"), order.index("system"))
        for path, text in code_in(SOURCE / "pipeline").items():
            self.assertEqual(set(standard_headers(text)) & {"cstdio", "filesystem", "fstream", "iostream"}, set(), path)

    def test_the_generator_is_independent_of_the_compiler(self) -> None:
        for folder, allowed in [("generator", {"base", "generator"}), ("tools/arguments", {"base", "system", "tools"}),
                                ("tools/floorgen", {"base", "generator", "system", "tools"}),
                                ("system", {"base", "system"})]:
            for path, text in code_in(SOURCE / folder).items():
                self.assertLessEqual(folders_included(text), allowed, path)
                self.assertNotIn('"tools/floorc/', text, path)
