"""floorc's quads as a list that is easy to change. A jump names a quad's label, and labels are only turned into
numbers at the end, so quads can be added and removed without mending the jumps."""
from __future__ import annotations

from collections.abc import Iterator

RELATIONS = {"=", "==", "<>", "!=", "<", "<=", ">", ">="}


class Quad:
    def __init__(self, op: str, x: str = "_", y: str = "_", z: str = "_", label: str = "") -> None:
        self.op, self.x, self.y, self.z, self.label = op, x, y, z, label

    def become(self, op: str, x: str = "_", y: str = "_", z: str = "_") -> None:
        self.op, self.x, self.y, self.z = op, x, y, z

    def remove(self) -> None:
        """A jump to a removed quad goes to the next one."""
        self.become("removed")

    def jumps(self) -> bool:
        return self.op in ("jump", "jump_if_true") or (self.op in RELATIONS and not is_temporary(self.z))

    def jumps_back(self) -> bool:
        """Only for quads that still have floorc's numbers as their labels."""
        return self.jumps() and int(self.z) <= int(self.label)

    def negates(self) -> bool:
        return self.op == "-" and self.x == "0"


def is_temporary(name: str) -> bool:
    return name.startswith("t@")


def read_quads(listing: str) -> list[Quad]:
    quads = []
    for line in listing.splitlines():
        label, fields = line.split(" : ", 1)
        op, x, y, z = fields.split(" , ")
        quads.append(Quad(op, x, y, z, label))
    return quads


def blocks_of(quads: list[Quad]) -> Iterator[list[Quad]]:
    """Each block, from its begin_block to its end_block. The main program is the last."""
    block: list[Quad] = []
    for quad in list(quads):
        block.append(quad)
        if quad.op == "end_block":
            yield block
            block = []


def new_temporary(quads: list[Quad]) -> str:
    used = [int(name[2:]) for quad in quads for name in (quad.x, quad.z) if is_temporary(name)]
    return f"t@{max(used, default=0) + 1}"


def insert_before(quads: list[Quad], place: Quad, added: list[Quad]) -> None:
    """The added quads take over the jumps to that place."""
    added[0].label, place.label = place.label, ""
    index = quads.index(place)
    quads[index:index] = added


def insert_after(quads: list[Quad], place: Quad, added: Quad) -> None:
    quads.insert(quads.index(place) + 1, added)


def numbered(quads: list[Quad], first: int) -> list[Quad]:
    """A copy whose labels are consecutive numbers."""
    numbers = {}
    kept: list[Quad] = []
    for quad in quads:
        numbers[quad.label] = str(first + len(kept))
        if quad.op != "removed":
            kept.append(Quad(quad.op, quad.x, quad.y, quad.z, numbers[quad.label]))
    for quad in kept:
        if quad.jumps():
            quad.z = numbers.get(quad.z, "_")
    return kept
