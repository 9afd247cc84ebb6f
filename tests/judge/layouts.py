"""Twelve ways in which students write quads. Between them they use every one of the conventions."""
from __future__ import annotations

from typing import NamedTuple

from conventions import (Convention, callee_in_par, interleaved_pars, jump_to_main, minus_by_multiplying,
                         minus_on_operand, modes, renamed, result_by_assignment, result_by_both, result_by_retv,
                         result_in_call, valued_loop_tests)
from quads import Quad, is_temporary, numbered


class Layout(NamedTuple):
    line: str
    first_label: int = 1
    temporary: str = "T_"
    # Temporaries are numbered from `first_temporary`, in steps of `temporary_step`.
    first_temporary: int = 1
    temporary_step: int = 1
    unused: str = "_"
    conventions: tuple[Convention, ...] = ()
    # Only for greek++, and applied before the others.
    greek: tuple[Convention, ...] = ()
    # The quads come under a heading, and the symbol table follows them.
    has_sections: bool = False


INP = renamed("in", "inp")
CALLEE_LAST = renamed("call", "call", operand_last=True)

LAYOUTS = {
    "commas": Layout("{n}: {op}, {x}, {y}, {z}", conventions=(interleaved_pars, INP), greek=(result_by_retv,)),
    "spaces": Layout("{n}: {op} {x} {y} {z}", first_label=0, first_temporary=0,
                     conventions=(minus_by_multiplying, INP, modes(CV="cv", REF="ref", RET="ret", CP="cp")),
                     greek=(result_by_assignment,)),
    "spaced-commas": Layout("{n}: {op} , {x} , {y} , {z}", first_label=100,
                            conventions=(renamed("retv", "ret"), CALLEE_LAST), greek=(result_by_retv,)),
    "course": Layout("{n} : {op} , {x} , {y} , {z}", temporary="T@"),
    "spaced-colon": Layout("{n} : {op} {x} {y} {z}", first_label=0, first_temporary=0,
                           conventions=(minus_on_operand, callee_in_par, INP), greek=(result_by_both,)),
    "padded": Layout("{n:<3}: {op}, {x}, {y}, {z}", temporary="t@", conventions=(jump_to_main,),
                     greek=(valued_loop_tests("="),)),
    "bare": Layout("{n} {op} {x} {y} {z}", conventions=(interleaved_pars, modes(CV="cv"), INP)),
    "all-commas": Layout("{n}, {op}, {x}, {y}, {z}", temporary="t_", unused="",
                         conventions=(renamed("out", "print"), modes(CV="VAL"))),
    "brackets": Layout("{n}: ({op}, {x}, {y}, {z})",
                       conventions=(result_in_call, renamed("in", "input", operand_last=True),
                                    renamed("out", "print"), renamed("retv", "ret", operand_last=True)),
                       greek=(valued_loop_tests("jump_if_true"), result_by_retv)),
    "list": Layout("{n} ['{op}', '{x}', '{y}', '{z}']", first_temporary=0, temporary_step=2,
                   conventions=(INP, CALLEE_LAST)),
    "tuple": Layout("{n}:('{op}', '{x}', '{y}', {quoted_unless_label})", first_label=0,
                    conventions=(minus_by_multiplying, callee_in_par), greek=(result_by_both,)),
    "sections": Layout("{n}: ['{op}', '{x}', '{y}', '{z}']", has_sections=True,
                       conventions=(minus_on_operand, INP), greek=(result_by_assignment,)),
}


def spelt(name: str, layout: Layout) -> str:
    if name.startswith("-"):
        return "-" + spelt(name[1:], layout)
    if is_temporary(name):
        return f"{layout.temporary}{layout.first_temporary + (int(name[2:]) - 1) * layout.temporary_step}"
    return layout.unused if name == "_" else name


def write_quads(quads: list[Quad], layout: Layout, language: str) -> str:
    quads = numbered(quads, 1)
    for convention in (layout.greek if language == "greekpp" else ()) + layout.conventions:
        convention(quads)
    lines = []
    for quad in numbered(quads, layout.first_label):
        x, y, z = (spelt(name, layout) for name in (quad.x, quad.y, quad.z))
        lines.append(layout.line.format(n=quad.label, op=quad.op, x=x, y=y, z=z,
                                        quoted_unless_label=z if z.isdigit() else f"'{z}'") + "\n")
    return "".join(lines)
