// Ways through a checked syntax tree. They give lists, so that a question about a program is a plain loop,
// and a long sum never deepens the stack.
#pragma once

#include "ast/program.h"

#include <vector>

namespace floorc::judge {

using Expressions = std::vector<ast::Expr*>;

/// Its operands or arguments, from left to right.
Expressions operandsOf(ast::Expr& expr);
/// The whole expressions of the statement itself, not those of the statements inside it.
Expressions ownExpressionsOf(ast::Stmt& statement);
/// Where it holds the statements directly inside it.
std::vector<ast::Stmt**> innerStatementsOf(ast::Stmt& statement);

// These give all that is inside, at any depth, with each node before those inside it.
Expressions expressionsIn(ast::Expr& expr);
Expressions expressionsIn(ast::Stmt& statement);
std::vector<ast::Stmt*> statementsIn(ast::Stmt& statement);

/// The functions that have a body, the main program among them.
std::vector<ast::Function*> definedFunctions(const ast::Program& program);
/// Every statement of those functions.
std::vector<ast::Stmt*> statementsIn(const ast::Program& program);
/// Every expression of those functions, and of the declarations outside them.
Expressions expressionsIn(const ast::Program& program);

/// The variable or field that the expression is, or null.
ast::Variable* variableNamedBy(const ast::Expr& expr);
/// The counter of a loop that counts by itself, or null.
ast::Expr* counterOf(const ast::Stmt& statement);
/// What the expression stores into, or null.
ast::Expr* targetOf(const ast::Expr& expr);

} // namespace floorc::judge
