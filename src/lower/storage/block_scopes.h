// Follows which locals are in scope as the blocks of a function begin and end. Code is needed for that in two
// cases. Leaving a scope gives back the stack room of its arrays. Jumping into one must give the variables
// whose declarations are skipped their values.
//
// Each local points to the one declared before it, so the locals form a tree. The scope at any place is the
// path from one of them to the root.
#pragma once

#include "lower/function_context.h"

namespace floorc::lower {

class BlockScopes {
    struct Local;

public:
    /// A scope is named by its innermost local.
    using Scope = Id<Local>;

    explicit BlockScopes(FunctionContext& context) : context_(context) { current_ = locals_.add({}); }

    Scope current() const { return current_; }
    /// A local comes into scope. `mark` is the top of the stack from before it, if it has just taken room
    /// there.
    void declare(const ast::Variable& variable, tac::Operand mark);
    /// Ends the scopes of all that has been declared since `outer` was the current scope.
    void endScopesInside(Scope outer);

    /// The scope without its innermost local.
    Scope outerOf(Scope scope) const { return locals_[scope].outer; }
    Scope commonScope(Scope a, Scope b) const;

    /// In these two, `to` is `from` or a scope around it.
    bool hasArraysBetween(Scope from, Scope to) const { return locals_[from].marked != locals_[to].marked; }
    void freeArraysBetween(Scope from, Scope to);
    /// Gives the innermost local, whose declaration is skipped, its value: zero, or for an array no elements.
    void emptySkipped(Scope scope);

private:
    struct Local {
        const ast::Variable* variable;
        Scope outer;
        std::uint32_t depth;
        tac::Operand mark;
        /// The nearest that has a mark, itself included.
        Scope marked;
    };

    FunctionContext& context_;
    IdVector<Scope, Local> locals_;
    Scope current_;
};

} // namespace floorc::lower
