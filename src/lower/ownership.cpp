#include "lower/ownership.h"

namespace floorc::lower {

using ast::Variable;
using tac::Operand;

namespace {

constexpr Operand null = Operand::zero(tac::Type::Ptr);

} // namespace

void Ownership::endScope(std::size_t count) {
    const bool isReached = out_.isOpen();
    for (; inScope_.size() > count; inScope_.pop_back())
        if (isReached) release(*inScope_.back());
}

void Ownership::beginExpression(const ast::Expr& expr,
                                const std::function<bool(const Variable&)>& isDeadAfter) {
    moves_.find(expr, isDeadAfter);
}

Operand Ownership::take(const Variable& variable) {
    const Operand list = out_.compute(tac::Op::Copy, tac::Type::Ptr, {operandOf(variable)});
    if (moves_.isLastRead(variable))
        out_.copy(operandOf(variable), null);
    else
        lists_.retain(list, variable.type);
    return list;
}

Operand Ownership::lookAt(const Variable& variable) {
    if (!moves_.isLastRead(variable)) return operandOf(variable);
    moves_.abandon(variable);
    return out_.compute(tac::Op::Copy, tac::Type::Ptr, {operandOf(variable)});
}

/// The variable is left empty, so releasing it again later does nothing.
void Ownership::drop(const Variable& variable) {
    release(variable);
    out_.copy(operandOf(variable), null);
}

void Ownership::dropUnneeded() {
    for (const Variable* variable : moves_.takeAbandoned()) drop(*variable);
}

/// With very many lists in scope and very many returns, releasing all of them would make quadratic code. So
/// only the innermost and the parameters are released. The price of missing one is at most a copy.
std::vector<const Variable*> Ownership::releasedAtReturn() const {
    constexpr std::size_t most = 24;
    const std::size_t count = std::min(most, inScope_.size());
    const auto isParameter = [](const Variable* list) { return list->storage == ast::Storage::Parameter; };
    std::vector<const Variable*> lists;
    std::remove_copy_if(inScope_.rbegin(), inScope_.rbegin() + static_cast<std::ptrdiff_t>(count),
                        std::back_inserter(lists), isParameter);
    std::copy_if(inScope_.begin(), inScope_.begin() + static_cast<std::ptrdiff_t>(count),
                 std::back_inserter(lists), isParameter);
    return lists;
}

/// Before a tail call every list is released, so that nothing is left to do after it.
void Ownership::beforeCall(const ast::Call& call) {
    dropUnneeded();
    if (&call != tail_) return;
    const std::vector<const Variable*> lists = releasedAtReturn();
    const auto passesOwnList = [&](const ast::Argument& argument) {
        return argument.mode != ast::Mode::Value &&
               std::ranges::count(lists, variableOf(*argument.value)) > 0;
    };
    if (lists.empty() || std::ranges::any_of(call.arguments, passesOwnList)) return;
    for (const Variable* list : lists) release(*list);
    hasReleasedAll_ = true;
}

void Ownership::beforeReturn() {
    if (std::exchange(hasReleasedAll_, false)) return;
    for (const Variable* list : releasedAtReturn()) release(*list);
}

} // namespace floorc::lower
