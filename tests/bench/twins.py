"""The benchmark programs, and the C++ programs that do the same."""
import re
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXTENSIONS = {".flr", ".ci", ".stl", ".gr", ".lat", ".latb"}


def sources(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.suffix in EXTENSIONS)


def without_comments(source: Path) -> str:
    return re.sub(r"\(\*.*?\*\)", "", source.read_text(), flags=re.S)


def as_cpp(floor2009: str) -> str:
    """Floor2009 without classes is C++ already, but for the names of its types and library."""
    return re.sub(r"\bfloat\b", "double", floor2009).replace("void main()", "void start()")


def twin_of(source: Path) -> str:
    written = source.with_suffix(".cpp")
    if written.exists():
        return written.read_text()
    # An unnamed namespace gives the C++ compiler the whole-program view that floorc has.
    return f'#include "twin.h"\nnamespace {{\n{as_cpp(without_comments(source))}\n}}\nint main() {{ start(); }}\n'
