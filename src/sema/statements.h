// The walk over statements opens and closes their scopes, keeps track of the loops that it is in, and hands
// each expression to the ExpressionChecker.
#pragma once

#include "sema/variables.h"

namespace floorc::sema {

class StatementChecker {
public:
    StatementChecker(Context& context, SymbolTable& symbols, ExpressionChecker& expressions,
                     VariableChecker& variables, CurrentFunction& current)
        : context_(context), symbols_(symbols), expressions_(expressions), variables_(variables),
          current_(current) {}

    /// Checks them in the scope that is open, as a function's body shares that of its parameters.
    void checkStatements(const ast::Block& block);

private:
    void checkStatement(ast::Stmt& statement);
    void checkScoped(ast::Stmt* statement);
    void checkInOpenScope(ast::Stmt& statement);
    void checkIf(ast::If& statement);
    void checkLoop(ast::Loop& loop);
    void checkCount(ast::Count& count);
    void checkForEach(ast::ForEach& loop);
    void checkCases(ast::Cases& cases);
    void checkReturn(ast::Return& statement);
    void checkPrint(const ast::Print& print);

    Context& context_;
    SymbolTable& symbols_;
    ExpressionChecker& expressions_;
    VariableChecker& variables_;
    CurrentFunction& current_;
    bool hasWarnedAboutBound_ = false;
};

} // namespace floorc::sema
