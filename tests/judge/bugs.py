"""Bugs of the kinds that students' compilers have, to be planted in student.py one at a time."""
from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from quads import RELATIONS, Quad, blocks_of, insert_before, new_temporary

Edit = Callable[[str], str]


class Bug(NamedTuple):
    language: str
    # What floorjudge must put it down to.
    where: str
    about: str
    # It refuses a valid program whose text, without comments, or whose quads are of this kind.
    refuses_text: str = ""
    refuses_quads: Callable[[list[Quad]], bool] | None = None
    # Its way of refusing is a traceback.
    crashes: bool = False
    # It accepts a program whose only errors have these codes.
    overlooks: tuple[str, ...] = ()
    # A change to the source. If the bug is in the quads, everything is made from the changed source.
    # Otherwise only the file that `where` names is.
    source: Edit | None = None
    quads: Callable[[list[Quad]], None] | None = None
    assembly: Edit | None = None
    # Small programs about one thing do not show it.
    is_subtle: bool = False
    # How many faults it may be reported as, if it shows in forms that have nothing in common.
    faults: int = 1
    # The lines of its smallest program, if no program of the usual length can show it.
    lines: int = 20


def replacing(pattern: str, replacement: str) -> Edit:
    return lambda text: re.sub(pattern, replacement, text, flags=re.MULTILINE)


def each_quad(applies: Callable[[Quad], bool], change: Callable[[Quad], None]) -> Callable[[list[Quad]], None]:
    def rewrite(quads: list[Quad]) -> None:
        for quad in filter(applies, quads):
            change(quad)
    return rewrite


def operator_as(old: str, new: str) -> Callable[[list[Quad]], None]:
    return each_quad(lambda quad: quad.op == old, lambda quad: quad.become(new, quad.x, quad.y, quad.z))


def swap_operands(quad: Quad) -> None:
    quad.x, quad.y = quad.y, quad.x


def negates_name(quad: Quad) -> bool:
    return quad.negates() and not quad.y.isdigit()


def repeats_a_name(quads: list[Quad]) -> bool:
    names = [block[0].x for block in blocks_of(quads)][:-1]
    return len(set(names)) < len(names)


def passes_a_result(quads: list[Quad]) -> bool:
    results = {quad.x for quad in quads if quad.op == "par" and quad.y == "RET"}
    return any(quad.op == "par" and quad.y == "CV" and quad.x in results for quad in quads)


def sign_on_sum(quads: list[Quad]) -> None:
    for sign, total in zip(quads, quads[1:]):
        if sign.negates() and total.op in ("+", "-") and total.x == sign.z:
            sign.become(total.op, sign.y, total.y, sign.z)
            total.become("-", "0", sign.z, total.z)


def else_unpatched(quads: list[Quad]) -> None:
    for before, quad in zip(quads, quads[1:]):
        if quad.op == "jump" and before.op not in RELATIONS and int(quad.z) > int(quad.label) + 1:
            quad.z = "_"


def return_stays(quads: list[Quad]) -> None:
    for block in blocks_of(quads):
        if any(quad.op == "retv" for quad in block[:-2]):
            result = new_temporary(quads)
            for quad in block:
                if quad.op == "retv":
                    quad.become(":=", quad.x, "_", result)
            insert_before(quads, block[-1], [Quad("retv", result)])


def products_in_function_loops(quads: list[Quad]) -> None:
    for block in list(blocks_of(quads))[:-1]:
        loops = [range(int(quad.z), int(quad.label)) for quad in block if quad.jumps_back()]
        for quad in block:
            if quad.op == "*" and any(int(quad.label) in loop for loop in loops):
                quad.op = "+"


def late_products(assembly: str) -> str:
    pieces = assembly.split("\tmul\t")
    return "\tadd\t".join(["\tmul\t".join(pieces[:5]), *pieces[5:]])


UNDECLARED = ("Undeclared", "UndeclaredVariable", "UndeclaredWithGuess", "NeedsDeclaration")
SWAPPED_SUB = replacing(r"\tsub\t(\w+), (\w+), (\w+)", r"\tsub\t\1, \3, \2")
STRICT_BRANCH = replacing(r"\tbge\t", r"\tbgt\t")
STRICT_RELATION = replacing("<=", "<")

FRONT_END_BUGS = {
    "signed-factor": Bug("casepp", "front end", "refuses a * -2", refuses_text=r"[*/]\s*-\s*\d"),
    "second-h": Bug("cimple", "front end", "refuses subprograms of one name in different scopes",
                    refuses_quads=repeats_a_name, lines=21),
    "refuses-not": Bug("greekpp", "front end", "refuses όχι", refuses_text=r"\bόχι\b"),
    "call-as-argument": Bug("cutepy", "front end", "refuses f(g(1))", refuses_quads=passes_a_result),
    "no-variable": Bug("minimalpp", "front end", "crashes on a program that declares nothing",
                       refuses_text=r"\A(?![\s\S]*\bdeclare\b)", crashes=True),
    "compound-assignment": Bug("floor2009", "front end", "refuses +=", refuses_text=r"\+="),
    "argument-count": Bug("casepp", "front end", "does not count arguments", overlooks=("ArgumentCount",)),
    "declared-twice": Bug("starlet", "front end", "accepts declare a, a", overlooks=("Redeclared",)),
    "undeclared-name": Bug("cpy", "front end", "accepts an undeclared name", overlooks=UNDECLARED, faults=2),
}

QUAD_BUGS = {
    "sign-dropped": Bug("casepp", "quads", "-a is a",
                        quads=each_quad(negates_name, lambda quad: quad.become(":=", quad.y, "_", quad.z))),
    "minus-zero": Bug("cimple", "quads", "-a is a - 0", quads=each_quad(Quad.negates, swap_operands)),
    "sign-on-sum": Bug("starlet", "quads", "-a + 7 is -(a + 7)", quads=sign_on_sum),
    "unpatched-jump": Bug("minimalpp", "quads", "the jump over an else part has no target", quads=else_unpatched,
                          faults=2),
    "not-ignored": Bug("cimple", "quads", "not does not exchange the jumps", source=replacing(r"\bnot\b", "")),
    "strict-relation": Bug("cutepy", "quads", ">= is >", quads=operator_as(">=", ">")),
    "remainder": Bug("cpy", "quads", "% is //", quads=operator_as("%", "//")),
    "step-ignored": Bug("greekpp", "quads", "για always counts by 1",
                        source=replacing(r"με_βήμα[\s\S]*?(?=επανάλαβε)", "")),
    "whilecase-once": Bug("casepp", "quads", "whilecase does not start again",
                          source=replacing(r"\bwhilecase\b", "switchcase")),
    "incase-once": Bug("starlet", "quads", "incase does not start again",
                       quads=each_quad(lambda quad: quad.op == "=" and quad.y == "1" and quad.jumps_back(),
                                       Quad.remove)),
    "return-stays": Bug("casepp", "quads", "return does not leave", quads=return_stays),
    "reference-as-value": Bug("minimalpp", "quads", "inout is passed as CV", source=replacing(r"\binout\b", "in")),
    "late-temporary": Bug("casepp", "quads", "a subtraction into a temporary past the 12th is turned around",
                          quads=each_quad(lambda quad: quad.op == "-" and int(quad.z[2:]) > 12, swap_operands),
                          is_subtle=True, lines=21),
    "product-in-loop": Bug("cimple", "quads", "* is + inside a loop inside a subprogram",
                           quads=products_in_function_loops, is_subtle=True, lines=27),
}

BACK_END_BUGS = {
    "does-not-assemble": Bug("cimple", "assembly", "uses MIPS's move",
                             assembly=replacing(r"^(?=\tjal\trt_printInteger)", r"\tmove\ta0, a0\n")),
    "operands-swapped": Bug("casepp", "assembly", "a - b is b - a", assembly=SWAPPED_SUB),
    "division": Bug("greekpp", "assembly", "/ is rem", assembly=replacing(r"\tdiv\t", r"\trem\t")),
    "no-input": Bug("starlet", "assembly", "no code for input",
                    assembly=replacing(r"\tjal\trt_readInteger", r"\tli\ta0, 0")),
    "wrong-branch": Bug("minimalpp", "assembly", "bge is bgt", assembly=STRICT_BRANCH, faults=4),
    "missing-label": Bug("cpy", "assembly", "no label after a loop",
                         assembly=replacing(r"^(L\d+):\n((?:(?!\1:).*\n)*?\tj\t\1\n)L\d+:\n", r"\1:\n\2")),
    "labels-clash": Bug("casepp", "assembly", "subprograms of one name have one label",
                        assembly=replacing(r"\b(f_[A-Za-z0-9]+)__\d+\b", r"\1"), lines=23),
    "outer-variable": Bug("cimple", "assembly", "looks for an enclosing subprogram's variable in the wrong frame",
                          assembly=replacing(r"^(?=\tsw\t(a\d), \d+\(sp\)\t# \w+\.(?!address$))",
                                             r"\taddi\t\1, sp, -256\n")),
    "argument-overwritten": Bug("starlet", "assembly", "a call in the second argument overwrites the first",
                                source=replacing(r"\(in [^,()]+,(\s*in \w+\(in ([^,()]+)[,)])", r"(in \2,\1")),
    "late-product": Bug("greekpp", "assembly", "each mul after the fourth is an add", assembly=late_products,
                        is_subtle=True),
    "floor-operands": Bug("floor2009", "assembly", "a - b is b - a", assembly=SWAPPED_SUB),
    "flat-branch": Bug("latte-flat", "assembly", "bge is bgt", assembly=STRICT_BRANCH),
    "c-relation": Bug("cimple", "c", "<= is < in the C", source=STRICT_RELATION),
    "latte-relation": Bug("latte", "executable", "<= is <", source=STRICT_RELATION),
}

BUGS = FRONT_END_BUGS | QUAD_BUGS | BACK_END_BUGS
