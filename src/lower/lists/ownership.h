// Lists are values, but are shared until they are written. Each has a count of its owners: the variables,
// elements and values in flight that hold it. One with a single owner is changed in place, and any other is
// copied first. The count only decides that; memory is the collector's. So a count that is too high costs a
// copy, and one that is too low would be a bug.
//
// This class makes the code by which the variables of one function take and give up their counts. For `a =
// a.push(x)` or `a = f(a)` to copy nothing, a variable must give up its count as soon as its value is dead.
// liveness.h finds the expression in which that happens, and counting the reads in it finds the last.
#pragma once

#include "lower/lists/code.h"
#include "lower/lists/liveness.h"

#include <optional>
#include <unordered_set>

namespace floorc::lower {

class Ownership {
public:
    Ownership(ModuleBuilder& shared, Emitter& out) : shared_(shared), out_(out), lists_(shared, out) {}

    void beginFunction(const ast::Function& function) { function_ = &function; }
    void declareReference(const ast::Variable& parameter, tac::Operand address);
    /// A local list, or a list passed by value, comes into scope. It holds a count until its scope ends.
    void declare(const ast::Variable& variable) { inScope_.push_back(&variable); }
    std::size_t countInScope() const { return inScope_.size(); }
    /// Ends the scope of all lists but the first `count`.
    void endScope(std::size_t count);

    /// These drop the lists that are dead at the start of a branch or a body, and after any statement.
    void dropDeadBefore(const ast::Stmt& statement);
    void dropDeadAfter(const ast::Stmt& statement);

    /// Runs the action, which lowers a whole condition, initialiser or statement's expression.
    template <class Action>
    void wholeExpression(const ast::Expr& expr, Action action) {
        beginExpression(expr);
        action();
        endExpression(expr);
    }

    /// Reads a variable. The value comes with a count, which is the variable's own if this is its last use.
    tac::Operand take(const ast::Variable& variable);
    /// Reads a variable, whose value is only looked at. It comes without a count.
    tac::Operand lookAt(const ast::Variable& variable);
    /// Comes before anything that may want to change a list in place.
    void dropUnneeded();

    /// These two go round the code of the new value in `g.set(i, f(g.get(i)))`. Once that has made its last
    /// read of `root`, the old element gives up its count, so that `f` can change the row in place.
    void beginOverwrite(ListElement element, const ast::Variable& root, const ast::Expr& newValue);
    void endOverwrite() { overwrites_.pop_back(); }
    bool isOverwriting() const { return !overwrites_.empty(); }

    /// Names the expression whose result, or whose end, is the function's own.
    void setTail(const ast::Expr* expr) { tail_ = expr; }
    void beforeCall(const ast::Call& call);
    void afterCall(const ast::Call& call);
    /// True after a tail call before which the lists were released. The function must then return at once.
    bool hasReleasedAll() const { return hasReleasedAll_; }
    void beforeReturn();

private:
    void beginExpression(const ast::Expr& expr);
    void endExpression(const ast::Expr& expr);
    tac::Operand operandOf(const ast::Variable& variable) const {
        return shared_.locations[variable.id].value;
    }
    void release(const ast::Variable& variable) { lists_.release(operandOf(variable), variable.type); }
    void drop(const ast::Variable& variable);
    void dropUnlessAliased(const ast::Variable& reference, const Variables& others);
    bool hasLists() const { return !inScope_.empty() || !references_.empty(); }
    const ListDeaths& deaths();
    bool noteRead(const ast::Variable& variable);
    Variables aliasesStillRead(const ast::Variable& variable) const;
    std::size_t readsLeftOf(const Variables& names) const;
    Variables releasedAtReturn() const;

    ModuleBuilder& shared_;
    Emitter& out_;
    ListCode lists_;
    const ast::Function* function_ = nullptr;
    /// In the order of their declarations, so the parameters are first.
    Variables inScope_;
    /// The lists that are passed by reference to this copy of the function. Their counts are the caller's.
    Variables references_;
    std::unordered_map<const ast::Variable*, tac::Operand> addresses_;
    /// Found when the first list comes into scope.
    std::optional<ListDeaths> deaths_;

    /// What is known of a list variable within the present expression.
    struct Use {
        std::size_t readsLeft = 0;
        bool dies = false;
    };
    std::unordered_map<const ast::Variable*, Use> uses_;
    /// Those that die in it and have no reads left, but still hold their counts.
    Variables unneeded_;
    /// Those that it has left empty, and so need not be dropped after the statement.
    std::unordered_set<const ast::Variable*> emptied_;
    /// It has an `&&` or an `||`, so some of its code may not run.
    bool hasBranches_ = false;

    struct Overwrite {
        ListElement element;
        /// The variable that the list was read from, with its aliases, and their reads that follow the new
        /// value.
        Variables names;
        std::size_t readsAfter;
        /// A try fails while a value in flight shares the list, so there is more than one.
        int triesLeft;
    };
    /// The outermost is first.
    std::vector<Overwrite> overwrites_;

    const ast::Expr* tail_ = nullptr;
    bool hasReleasedAll_ = false;
};

} // namespace floorc::lower
