#include "lower/moves.h"

#include "lower/list_syntax.h"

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
    forEachPart(expr, [&](const Expr& part) {
        if (part.is<NameRef>() && part.type->isList()) ++readsLeft_[part.to<NameRef>().variable];
    });
}

} // namespace floorc::lower
