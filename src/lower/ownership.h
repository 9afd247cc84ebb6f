// Who owns a list. Lists are values, but are shared until they are written. Each has a count of its owners:
// the variables, elements and values in flight that hold it. One with a single owner is changed in place, and
// any other is copied first. The count only decides that; memory is the collector's. So a count that is too
// high costs a copy, and one that is too low would be a bug.
//
// This class makes the code by which the variables of one function take and give up their counts.
#pragma once

#include "lower/list_code.h"
#include "lower/moves.h"

namespace floorc::lower {

class Ownership {
public:
    Ownership(ModuleBuilder& shared, Emitter& out, ListCode& lists)
        : shared_(shared), out_(out), lists_(lists) {}

    /// A local list, or a list passed by value, comes into scope. It holds a count until its scope ends.
    void declare(const ast::Variable& variable) { inScope_.push_back(&variable); }
    std::size_t countInScope() const { return inScope_.size(); }
    /// Ends the scope of all lists but the first `count`.
    void endScope(std::size_t count);

    /// These two go round the code of a statement's expression.
    void beginExpression(const ast::Expr& expr, const std::function<bool(const ast::Variable&)>& isDeadAfter);
    void endExpression() { moves_.clear(); }

    /// Reads a variable. The value comes with a count, which is the variable's own if this is its last use.
    tac::Operand take(const ast::Variable& variable);
    /// Reads a variable, whose value is only looked at. It comes without a count.
    tac::Operand lookAt(const ast::Variable& variable);
    /// Comes before anything that may want to change a list in place.
    void dropUnneeded();

    /// Names the expression whose result, or whose end, is the function's own.
    void setTail(const ast::Expr* expr) { tail_ = expr; }
    void beforeCall(const ast::Call& call);
    /// True after a tail call before which the lists were released. The function must then return at once.
    bool hasReleasedAll() const { return hasReleasedAll_; }
    void beforeReturn();

private:
    tac::Operand operandOf(const ast::Variable& variable) const { return shared_.homes[variable.id].value; }
    void release(const ast::Variable& variable) { lists_.release(operandOf(variable), variable.type); }
    void drop(const ast::Variable& variable);
    std::vector<const ast::Variable*> releasedAtReturn() const;

    ModuleBuilder& shared_;
    Emitter& out_;
    ListCode& lists_;
    /// In the order of their declarations, so the parameters are first.
    std::vector<const ast::Variable*> inScope_;
    Moves moves_;
    const ast::Expr* tail_ = nullptr;
    bool hasReleasedAll_ = false;
};

} // namespace floorc::lower
