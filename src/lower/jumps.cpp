// Jumps across scopes. Leaving a scope gives back the room of its arrays, and a goto into one must first give
// the variables whose declarations it skips their values: zero, or for an array no elements.
#include "lower/function_builder.h"

#include <map>

namespace floorc::lower {

using tac::Op;
using tac::Type;

void FunctionBuilder::enterScope(const ast::Variable& variable, Operand mark) {
    const LocalId self(locals_.size());
    scope_ = locals_.add(
        {&variable, scope_, locals_[scope_].depth + 1, mark, mark ? self : locals_[scope_].marked});
}

/// `to` is `from` or a scope around it.
void FunctionBuilder::giveBackTo(LocalId from, LocalId to) {
    Operand outermost;
    for (LocalId local = locals_[from].marked; local != locals_[to].marked;
         local = locals_[locals_[local].outer].marked)
        outermost = locals_[local].mark;
    if (outermost) out_.emit(Op::StackRestore, Type::Ptr, {outermost});
}

FunctionBuilder::LocalId FunctionBuilder::commonScope(LocalId a, LocalId b) const {
    while (a != b) {
        LocalId& deeper = locals_[a].depth > locals_[b].depth ? a : b;
        deeper = locals_[deeper].outer;
    }
    return a;
}

void FunctionBuilder::lowerLeave(const ast::Leave& leave) {
    OpenLoop& loop = *std::find_if(loops_.rbegin(), loops_.rend(),
                                   [&](const OpenLoop& open) { return open.loop == leave.loop; });
    giveBackTo(scope_, loop.scope);
    (leave.how == ast::Leave::How::Continue ? loop.continues : loop.breaks).append(out_.jump());
}

/// The code between a goto and its label is made last, when every label's scope is known. The gotos to a
/// label share one ladder of blocks, a rung for each skipped variable, and each enters at the first that it
/// skips.
void FunctionBuilder::resolveGotos() {
    // By the label's index and the innermost local that has a value already.
    std::map<std::pair<std::uint32_t, LocalId>, tac::BlockId> rungs;
    for (const OpenGoto& jump : gotos_) {
        out_.line = jump.line;
        const std::uint32_t index = jump.target->index;
        const Label& label = labels_[index];
        const LocalId common = commonScope(jump.scope, label.scope);
        rungs.emplace(std::pair(index, label.scope), label.block);
        if (!rungs.contains({index, common})) {
            tac::BlockId above = label.block;
            for (LocalId local = label.scope; local != common; local = locals_[local].outer) {
                tac::BlockId& rung = rungs[{index, locals_[local].outer}];
                if (!rung) {
                    rung = out_.startBlock();
                    emptySkipped(locals_[local]);
                    out_.jumpTo(above);
                }
                above = rung;
            }
        }
        const tac::BlockId target = rungs.at({index, common});
        if (locals_[jump.scope].marked == locals_[common].marked) {
            out_.patch(jump.exits, target);
        } else {
            out_.startBlock(jump.exits);
            giveBackTo(jump.scope, common);
            out_.jumpTo(target);
        }
    }
}

void FunctionBuilder::emptySkipped(const Local& local) {
    const Home& home = shared_.homes[local.variable->id];
    for (const Operand part : {home.value, home.length})
        if (part.isVariable()) out_.copy(part, Operand::zero(part.type()));
    if (local.mark) out_.emit(Op::StackSave, Type::Ptr).result = local.mark.var();
}

} // namespace floorc::lower
