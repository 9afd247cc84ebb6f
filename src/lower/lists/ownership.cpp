// The reads of each list in an expression are counted down as they are lowered. The last read of a dying list
// takes the variable's own count.
#include "lower/lists/ownership.h"

#include "lower/lists/patterns.h"

#include <utility>

namespace floorc::lower {

using ast::Variable;
using tac::Operand;

namespace {

constexpr Operand null = Operand::zero(tac::Type::Ptr);

template <class Node>
const Variables& entryOf(const std::unordered_map<const Node*, Variables>& table, const Node& node) {
    static const Variables none;
    const auto found = table.find(&node);
    return found == table.end() ? none : found->second;
}

} // namespace

void Ownership::declareReference(const Variable& parameter, Operand address) {
    references_.push_back(&parameter);
    addresses_[&parameter] = address;
}

void Ownership::endScope(std::size_t count) {
    const bool isReached = out_.isOpen();
    for (; inScope_.size() > count; inScope_.pop_back())
        if (isReached) release(*inScope_.back());
}

const ListDeaths& Ownership::deaths() {
    if (!deaths_) deaths_ = findListDeaths(*function_, references_);
    return *deaths_;
}

void Ownership::dropDeadBefore(const ast::Stmt& statement) {
    if (!hasLists()) return;
    for (const Variable* list : entryOf(deaths().before, statement)) drop(*list);
    emptied_.clear();
}

void Ownership::dropDeadAfter(const ast::Stmt& statement) {
    if (!hasLists()) return;
    for (const Variable* list : entryOf(deaths().after, statement))
        if (out_.isOpen() && !emptied_.contains(list)) drop(*list);
    emptied_.clear();
}

void Ownership::beginExpression(const ast::Expr& expr) {
    if (!hasLists()) return;
    hasBranches_ = false;
    forEachPart(expr, [&](const ast::Expr& part) {
        if (part.is<ast::NameRef>() && part.type->isList()) ++uses_[variableOf(part)].readsLeft;
        hasBranches_ |= part.is<ast::Binary>() && isShortCircuit(part.to<ast::Binary>().op);
    });
    for (const Variable* list : entryOf(deaths().within, expr)) {
        Use& use = uses_[list];
        use.dies = true;
        // Such a reference is read only through an alias.
        if (use.readsLeft == 0) unneeded_.push_back(list);
    }
}

void Ownership::endExpression(const ast::Expr& expr) {
    if (!hasLists()) return;
    uses_ = {};
    unneeded_.clear();
    if (hasBranches_) emptied_.clear();
    if (const auto* assign = expr.as<ast::Assign>()) emptied_.erase(variableOf(*assign->target));
}

/// True if the variable's value is not needed again under this name.
bool Ownership::noteRead(const Variable& variable) {
    Use& use = uses_.at(&variable);
    return --use.readsLeft == 0 && use.dies;
}

Variables Ownership::aliasesStillRead(const Variable& variable) const {
    Variables aliases = namesOf(variable, references_);
    std::erase_if(aliases, [&](const Variable* alias) {
        const auto use = uses_.find(alias);
        return use == uses_.end() || use->second.readsLeft == 0;
    });
    return aliases;
}

Operand Ownership::take(const Variable& variable) {
    const Operand list = out_.compute(tac::Op::Copy, tac::Type::Ptr, {operandOf(variable)});
    const bool isLastRead = noteRead(variable);
    if (isLastRead && aliasesStillRead(variable).empty()) {
        out_.copy(operandOf(variable), null);
        emptied_.insert(&variable);
        return list;
    }
    lists_.retain(list, variable.type);
    if (isLastRead) unneeded_.push_back(&variable);
    return list;
}

Operand Ownership::lookAt(const Variable& variable) {
    if (noteRead(variable)) unneeded_.push_back(&variable);
    // The variable, or an alias of it, may be dropped while its value is still being looked at.
    if (unneeded_.empty()) return operandOf(variable);
    return out_.compute(tac::Op::Copy, tac::Type::Ptr, {operandOf(variable)});
}

/// The variable is left empty, so releasing it again later does nothing.
void Ownership::drop(const Variable& variable) {
    release(variable);
    out_.copy(operandOf(variable), null);
}

/// Only the run can tell whether two references are one variable, by their addresses.
void Ownership::dropUnlessAliased(const Variable& reference, const Variables& others) {
    Exits aliased;
    for (const Variable* other : others) {
        const Outcome same = out_.branch(tac::Condition::Eq, addresses_.at(&reference), addresses_.at(other));
        aliased.append(same.whenTrue);
        out_.startBlock(same.whenFalse);
    }
    drop(reference);
    out_.join(aliased);
}

void Ownership::dropUnneeded() {
    for (const Variable* variable : std::exchange(unneeded_, {})) {
        const Variables aliases = aliasesStillRead(*variable);
        dropUnlessAliased(*variable, aliases);
        if (aliases.empty())
            emptied_.insert(variable);
        else
            unneeded_.push_back(variable);
    }
    for (Overwrite& overwrite : overwrites_) {
        if (overwrite.triesLeft == 0 || readsLeftOf(overwrite.names) > overwrite.readsAfter) continue;
        --overwrite.triesLeft;
        lists_.vacate(overwrite.element);
    }
}

std::size_t Ownership::readsLeftOf(const Variables& names) const {
    std::size_t reads = 0;
    for (const Variable* name : names)
        if (const auto use = uses_.find(name); use != uses_.end()) reads += use->second.readsLeft;
    return reads;
}

void Ownership::beginOverwrite(ListElement element, const Variable& root, const ast::Expr& newValue) {
    constexpr int mostTries = 3;
    Variables names = namesOf(root, references_);
    std::size_t reads = 0;
    forEachPart(newValue, [&](const ast::Expr& part) {
        if (part.is<ast::NameRef>() && std::ranges::count(names, variableOf(part)) > 0) ++reads;
    });
    const std::size_t readsAfter = readsLeftOf(names) - reads;
    overwrites_.push_back({std::move(element), std::move(names), readsAfter, reads > 0 ? mostTries : 0});
}

/// With very many lists in scope and very many returns, releasing all of them would make quadratic code. So
/// only the innermost and the parameters are released. The price of missing one is at most a copy.
Variables Ownership::releasedAtReturn() const {
    constexpr std::size_t most = 24;
    const std::size_t count = std::min(most, inScope_.size());
    const auto isParameter = [](const Variable* list) { return list->storage == ast::Storage::Parameter; };
    Variables lists;
    std::remove_copy_if(inScope_.rbegin(), inScope_.rbegin() + static_cast<std::ptrdiff_t>(count),
                        std::back_inserter(lists), isParameter);
    std::copy_if(inScope_.begin(), inScope_.begin() + static_cast<std::ptrdiff_t>(count),
                 std::back_inserter(lists), isParameter);
    return lists;
}

/// Before a tail call every list is released, so that nothing is left to do after it.
void Ownership::beforeCall(const ast::Call& call) {
    if (passesList(call)) dropUnneeded();
    if (&call != tail_) return;
    const Variables lists = releasedAtReturn();
    const auto passesOwnList = [&](const ast::Argument& argument) {
        return argument.mode != ast::Mode::Value &&
               std::ranges::count(lists, variableOf(*argument.value)) > 0;
    };
    if (lists.empty() || std::ranges::any_of(call.arguments, passesOwnList)) return;
    for (const Variable* list : lists) release(*list);
    hasReleasedAll_ = true;
}

/// A list that is passed by reference is read for as long as the call lasts.
void Ownership::afterCall(const ast::Call& call) {
    for (const ast::Argument& argument : call.arguments) {
        if (argument.mode == ast::Mode::Value || !argument.value->type->isList()) continue;
        if (const Variable* list = variableOf(*argument.value); noteRead(*list)) unneeded_.push_back(list);
    }
}

void Ownership::beforeReturn() {
    if (std::exchange(hasReleasedAll_, false)) return;
    for (const Variable* list : releasedAtReturn()) release(*list);
}

} // namespace floorc::lower
