// Arrays are freed by putting the top of the stack back where it was before the outermost of them, so one
// instruction frees them all.
#include "lower/storage/block_scopes.h"

namespace floorc::lower {

using tac::Op;
using tac::Operand;
using tac::Type;

void BlockScopes::declare(const ast::Variable& variable, Operand mark) {
    // A local matters here only if it has room to give back, or if a goto could skip it.
    if (!mark && !context_.hasLabels()) return;
    const Scope self(locals_.size());
    current_ = locals_.add(
        {&variable, current_, locals_[current_].depth + 1, mark, mark ? self : locals_[current_].marked});
}

void BlockScopes::endScopesInside(Scope outer) {
    if (context_.out.isOpen()) freeArraysBetween(current_, outer);
    current_ = outer;
}

void BlockScopes::freeArraysBetween(Scope from, Scope to) {
    Operand outermost;
    for (Scope local = locals_[from].marked; local != locals_[to].marked;
         local = locals_[locals_[local].outer].marked)
        outermost = locals_[local].mark;
    if (outermost) context_.out.emit(Op::StackRestore, Type::Ptr, {outermost});
}

BlockScopes::Scope BlockScopes::commonScope(Scope a, Scope b) const {
    while (a != b) {
        Scope& deeper = locals_[a].depth > locals_[b].depth ? a : b;
        deeper = locals_[deeper].outer;
    }
    return a;
}

void BlockScopes::emptySkipped(Scope scope) {
    const Local& local = locals_[scope];
    const StorageLocation& location = context_.shared.locations[local.variable->id];
    for (const Operand part : {location.value, location.length})
        if (part.isVariable()) context_.out.copy(part, Operand::zero(part.type()));
    if (local.mark) context_.out.emit(Op::StackSave, Type::Ptr).result = local.mark.var();
}

} // namespace floorc::lower
