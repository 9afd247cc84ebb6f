// The declaration of a variable is checked when the walk reaches it, since its size and its initialiser may
// use the names that are in scope there.
#pragma once

#include "sema/declarations.h"
#include "sema/expressions.h"

namespace floorc::sema {

class VariableChecker {
public:
    VariableChecker(Context& context, SymbolTable& symbols, Declarer& declarer,
                    ExpressionChecker& expressions)
        : context_(context), symbols_(symbols), declarer_(declarer), expressions_(expressions) {}

    /// Checks a local of the function, or with no function a global, and brings it into scope.
    void checkVariable(ast::Variable& variable, ast::Function* function);
    /// A field has been declared with its class, so only its size and its initialiser are left.
    void checkField(ast::Variable& field);

private:
    void checkSize(ast::Variable& variable);
    void checkInitialiser(ast::Variable& variable);

    Context& context_;
    SymbolTable& symbols_;
    Declarer& declarer_;
    ExpressionChecker& expressions_;
    std::int64_t staticBytes_ = 0;
};

/// Warns about the variables that are never used, or never assigned. The whole program has been checked.
void warnAboutVariables(Context& context);

} // namespace floorc::sema
