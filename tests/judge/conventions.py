"""The ways in which right compilers differ in the quads that they choose. Each function rewrites floorc's quads
in place, and keeps what the program does."""
from __future__ import annotations

from collections.abc import Callable

from quads import RELATIONS, Quad, blocks_of, insert_after, insert_before, is_temporary, new_temporary

Convention = Callable[[list[Quad]], None]


def renamed(old: str, new: str, *, operand_last: bool = False) -> Convention:
    """Another name for a quad with one operand, as in `inp x _ _` or `input _ _ x`."""
    def rewrite(quads: list[Quad]) -> None:
        for quad in quads:
            if quad.op == old:
                quad.become(new, *(("_", "_", quad.x) if operand_last else (quad.x,)))
    return rewrite


def modes(**names: str) -> Convention:
    def rewrite(quads: list[Quad]) -> None:
        for quad in quads:
            if quad.op == "par":
                quad.y = names.get(quad.y, quad.y)
    return rewrite


def callee_in_par(quads: list[Quad]) -> None:
    callee = "_"
    for quad in reversed(quads):
        if quad.op == "call":
            callee = quad.x
        elif quad.op == "par":
            quad.z = callee


def result_in_call(quads: list[Quad]) -> None:
    """`call f _ t`, and no `par t RET`."""
    for par, call in zip(quads, quads[1:]):
        if par.op == "par" and par.y == "RET":
            call.z = par.x
            par.remove()


def minus_by_multiplying(quads: list[Quad]) -> None:
    for quad in quads:
        if quad.negates():
            quad.become("*", "-1", quad.y, quad.z)


def minus_on_operand(quads: list[Quad]) -> None:
    """`:= -a _ b`, wherever the next quad is the only one to use the negated value."""
    for quad, user in zip(quads, quads[1:]):
        if not quad.negates() or quad.y.startswith("-") or user.op not in (":=", "+", "-", "*", "out"):
            continue
        uses = sum((other.x, other.y).count(quad.z) for other in quads)
        if uses == 1 and quad.z in (user.x, user.y):
            user.x, user.y = ("-" + quad.y if name == quad.z else name for name in (user.x, user.y))
            quad.remove()


def valued_loop_tests(test: str) -> Convention:
    """The test of a counted loop gives a value, which `= t 1 L` or `jump_if_true t _ L` then tests."""
    def rewrite(quads: list[Quad]) -> None:
        counters = {jump.z: step.z for step, jump in zip(quads, quads[1:])
                    if step.op == ":=" and jump.op == "jump"}
        for quad in list(quads):
            if quad.op in RELATIONS and counters.get(quad.label) == quad.x:
                target, quad.z = quad.z, new_temporary(quads)
                insert_after(quads, quad, Quad(test, quad.z, "1" if test == "=" else "_", target))
    return rewrite


def jump_to_main(quads: list[Quad]) -> None:
    main = [quad for quad in quads if quad.op == "begin_block"][-1]
    quads.insert(0, Quad("jump", z=main.label))


def pars_before(quads: list[Quad], call: Quad) -> list[Quad]:
    end = start = quads.index(call)
    while quads[start - 1].op == "par":
        start -= 1
    return quads[start:end]


def interleaved_pars(quads: list[Quad]) -> None:
    """In f(20, g(7)), `par 20` comes before g's pars. Only arguments that g cannot change are moved."""
    split = []
    for call in [quad for quad in quads if quad.op == "call"]:
        pars = pars_before(quads, call)
        inner = quads[quads.index(call) - len(pars) - 1]
        if inner.op != "call" or inner in split:
            continue
        inner_pars = pars_before(quads, inner)
        arguments = [par.x for par in pars]
        if not inner_pars or not is_temporary(inner_pars[-1].x) or inner_pars[-1].x not in arguments[1:]:
            continue
        earlier = pars[:arguments.index(inner_pars[-1].x)]
        if earlier and all(par.x.isdigit() or par.y == "REF" for par in earlier):
            for par in earlier:
                quads.remove(par)
            insert_before(quads, inner_pars[0], earlier)
            split.append(call)


def results_set(quads: list[Quad]) -> list[Quad]:
    """Takes the closing `retv f` from each greek++ function, and gives the assignments to their names.
    A function whose result an inner subprogram sets is left as it is."""
    found = []
    for block in blocks_of(quads):
        name, last = block[0].x, block[-2]
        own = [quad for quad in block if quad.op == ":=" and quad.z == name]
        if last.op == "retv" and last.x == name and len(own) == sum(quad.z == name for quad in quads):
            last.remove()
            found += own
    return found


def result_by_assignment(quads: list[Quad]) -> None:
    """`:= x _ f` alone."""
    results_set(quads)


def result_by_both(quads: list[Quad]) -> None:
    """`:= x _ f` and then `retv f`, which does not leave."""
    for quad in results_set(quads):
        insert_after(quads, quad, Quad("retv", quad.z))


def result_by_retv(quads: list[Quad]) -> None:
    """`retv x` alone, which does not leave."""
    for quad in results_set(quads):
        quad.become("retv", quad.x)
