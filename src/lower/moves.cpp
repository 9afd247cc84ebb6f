#include "lower/moves.h"

#include "ast/left_spine.h"

namespace floorc::lower {

using namespace ast;

void Moves::find(const Expr& expr, const std::function<bool(const Variable&)>& isDeadAfter) {
    count(expr);
    std::erase_if(readsLeft_, [&](const auto& entry) { return !isDeadAfter(*entry.first); });
}

void Moves::clear() {
    if (!readsLeft_.empty()) readsLeft_ = {};
    abandoned_.clear();
}

bool Moves::isLastRead(const Variable& variable) {
    const auto found = readsLeft_.find(&variable);
    return found != readsLeft_.end() && --found->second == 0;
}

/// A mention that is not a read, such as `&a`, is counted too and never used up, so its variable keeps its
/// value.
void Moves::count(const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::NameRef:
        if (expr.type->isList()) ++readsLeft_[expr.to<NameRef>().variable];
        return;
    case ExprKind::Assign: return count(*expr.to<Assign>().source);
    case ExprKind::Unary: return count(*expr.to<Unary>().operand);
    case ExprKind::Call: return count(expr.to<Call>().arguments);
    case ExprKind::ListOperation:
        count(*expr.to<ListOperation>().list);
        return count(expr.to<ListOperation>().arguments);
    case ExprKind::Binary: {
        const LeftSpine spine(expr.to<Binary>());
        count(spine.first());
        for (const Binary* binary : spine) count(*binary->right);
        return;
    }
    // No language with lists has any other expression that can hold one.
    default: return;
    }
}

void Moves::count(List<Argument> arguments) {
    for (const Argument& argument : arguments) count(*argument.value);
}

} // namespace floorc::lower
