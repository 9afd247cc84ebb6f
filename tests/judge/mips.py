"""Quads to MIPS, as the course teaches it. Frames grow upward, there is no `main` label, numbers are printed with
nothing between them, and the program runs off its end.

A frame holds the return address at 0($sp), the access link at -4($sp), the result's address at -8($sp), and
its variables from -12($sp) on."""
from __future__ import annotations

from quads import Quad, blocks_of, is_temporary, numbered

ARITHMETIC = {"+": "addu", "-": "subu", "*": "mul", "/": "div", "//": "div", "%": "rem"}
BRANCHES = {"=": "beq", "==": "beq", "<>": "bne", "!=": "bne", "<": "blt", "<=": "ble", ">": "bgt", ">=": "bge"}
FIRST_OFFSET = 12


class Scope:
    def __init__(self, table: str, block: list[Quad]) -> None:
        heading, *rows = table.splitlines()
        self.block = block
        self.name = block[0].x
        self.level = int(heading.split("level ")[1].split(",")[0])
        self.parent: Scope | None = None
        self.children: dict[str, Scope] = {}
        # A slot's kind is a parameter's mode, "variable" or "temporary".
        self.kinds = {row.split()[0]: row.split()[-3] for row in rows if row.split()[-2] == "offset"}
        for quad in block:
            self.kinds.update({name: "temporary" for name in (quad.x, quad.z) if is_temporary(name)})
        # A greek++ function keeps its result under its own name.
        if block[-2].op == "retv" and block[-2].x == self.name:
            self.kinds.setdefault(self.name, "variable")
        self.offsets = {name: FIRST_OFFSET + 4 * index for index, name in enumerate(self.kinds)}
        self.length = FIRST_OFFSET + 4 * len(self.kinds)

    def chain(self) -> list[Scope]:
        return [self, *(self.parent.chain() if self.parent else [])]


def read_scopes(symbols: str, quads: list[Quad]) -> list[Scope]:
    """Inner scopes come first, so a scope's parent is the next one that is a level further out."""
    scopes = [Scope(table, block) for table, block in zip(symbols.strip().split("\n\n"), blocks_of(quads))]
    for index, scope in enumerate(scopes[:-1]):
        scope.parent = next(outer for outer in scopes[index:] if outer.level == scope.level - 1)
        scope.parent.children[scope.name] = scope
    return scopes


class Translator:
    def __init__(self, scope: Scope, rounds_down: bool) -> None:
        self.scope = scope
        self.rounds_down = rounds_down
        self.lines: list[str] = []
        self.pars: list[Quad] = []

    def emit(self, *instructions: str) -> None:
        self.lines += ["\t" + instruction for instruction in instructions]

    def frame_of(self, owner: Scope) -> str:
        """A register that points at the frame of an enclosing scope."""
        if owner is self.scope:
            return "$sp"
        if owner.parent is None:
            return "$s0"
        self.emit("lw $t0,-4($sp)", *["lw $t0,-4($t0)"] * (self.scope.level - owner.level - 1))
        return "$t0"

    def address(self, name: str) -> str:
        owner = next(scope for scope in self.scope.chain() if name in scope.kinds)
        slot = f"-{owner.offsets[name]}({self.frame_of(owner)})"
        if owner.kinds[name] != "REF":
            return slot
        self.emit(f"lw $t0,{slot}")
        return "($t0)"

    def load(self, name: str, register: str) -> None:
        self.emit(f"li {register},{name}" if name.isdigit() else f"lw {register},{self.address(name)}")

    def store(self, register: str, name: str) -> None:
        self.emit(f"sw {register},{self.address(name)}")

    def begin(self) -> None:
        scope = self.scope
        self.emit(*(["sw $ra,-0($sp)"] if scope.parent else [f"add $sp,$sp,{scope.length}", "move $s0,$sp"]))
        self.emit(*(f"sw $0,-{scope.offsets[name]}($sp)" for name, kind in scope.kinds.items()
                    if kind == "variable"))

    def call(self, name: str) -> None:
        owner = next(scope for scope in self.scope.chain() if name in scope.children)
        callee = owner.children[name]
        self.emit(f"add $fp,$sp,{callee.length}")
        for index, par in enumerate(self.pars):
            if par.y == "RET":
                self.store("$0", par.x)
            if par.y in ("REF", "RET"):
                self.emit(f"la $t1,{self.address(par.x)}")
            else:
                self.load(par.x, "$t1")
            self.emit(f"sw $t1,-{8 if par.y == 'RET' else FIRST_OFFSET + 4 * index}($fp)")
        self.emit(f"sw {self.frame_of(owner)},-4($fp)")
        self.emit(f"add $sp,$sp,{callee.length}", f"jal L{callee.block[0].label}", f"add $sp,$sp,-{callee.length}")
        for index, par in enumerate(self.pars):
            if par.y == "CP":
                self.emit(f"lw $t1,{callee.length - FIRST_OFFSET - 4 * index}($sp)")
                self.store("$t1", par.x)
        self.pars = []

    def compute(self, op: str) -> None:
        """Leaves `$t1 op $t2` in $t1."""
        instruction = f"{ARITHMETIC[op]} $t1,$t1,$t2"
        if op not in ("//", "%") or not self.rounds_down:
            self.emit(instruction)
            return
        # $t3 is 1 if there is a remainder whose sign is not the divisor's, so that MIPS has rounded up.
        self.emit("rem $t4,$t1,$t2", "xor $t3,$t4,$t2", "slt $t3,$t3,$0", "sltu $t4,$0,$t4", "and $t3,$t3,$t4")
        self.emit(instruction, *(["subu $t1,$t1,$t3"] if op == "//" else ["mul $t3,$t3,$t2", "addu $t1,$t1,$t3"]))

    def translate(self, quad: Quad) -> None:
        self.lines.append(f"L{quad.label}:")
        if quad.op in ARITHMETIC or quad.op in BRANCHES:
            self.load(quad.x, "$t1")
            self.load(quad.y, "$t2")
        if quad.op in ARITHMETIC:
            self.compute(quad.op)
            self.store("$t1", quad.z)
        elif quad.op in BRANCHES:
            self.emit(f"{BRANCHES[quad.op]} $t1,$t2,L{quad.z}")
        elif quad.op == "jump":
            self.emit(f"b L{quad.z}")
        elif quad.op == ":=":
            self.load(quad.x, "$t1")
            self.store("$t1", quad.z)
        elif quad.op == "in":
            self.emit("li $v0,5", "syscall")
            self.store("$v0", quad.x)
        elif quad.op == "out":
            self.load(quad.x, "$a0")
            self.emit("li $v0,1", "syscall")
        elif quad.op == "par":
            self.pars.append(quad)
        elif quad.op == "call":
            self.call(quad.x)
        elif quad.op == "begin_block":
            self.begin()
        elif quad.op == "retv":
            self.load(quad.x, "$t1")
            self.emit("lw $t0,-8($sp)", "sw $t1,($t0)")
        if quad.op in ("retv", "ret", "end_block") and self.scope.parent:
            self.emit("lw $ra,-0($sp)", "jr $ra")


def write_mips(quads: list[Quad], symbols: str, rounds_down: bool) -> str:
    scopes = read_scopes(symbols, numbered(quads, 1))
    lines = [f"L0:\tj L{scopes[-1].block[0].label}"]
    for scope in scopes:
        translator = Translator(scope, rounds_down)
        for quad in scope.block:
            translator.translate(quad)
        lines += translator.lines
    return "\n".join(lines) + "\n"
