// The parts of a checked program that can be cut, as flat lists in the order of the text. A part comes before
// the parts inside it.
#pragma once

#include "ast/program.h"

#include <vector>

namespace floorc::judge::shrinker {

struct Statement {
    const ast::Stmt* node = nullptr;
    const ast::Function* function = nullptr;
    /// The list that it is in. None if it is a body by itself.
    const ast::Block* block = nullptr;
};

struct Expression {
    const ast::Expr* node = nullptr;
    /// None if it is not an operand or an argument.
    const ast::Expr* parent = nullptr;
    /// The innermost statement around it that is in a list, so that others can be put before it. It and the
    /// function are null outside functions.
    const ast::Stmt* statement = nullptr;
    const ast::Function* function = nullptr;
    /// It is assigned to or passed by reference, so no value can stand in its place.
    bool isTarget = false;
};

/// Any declaration but a parameter.
struct Declaration {
    const ast::Decl* node = nullptr;
    /// The function that it is in, if any.
    const ast::Function* function = nullptr;
    /// The statement that declares it, if one does.
    Statement statement{};
};

struct Parts {
    std::vector<Statement> statements;
    std::vector<Expression> expressions;
    std::vector<Declaration> declarations;
};

Parts partsOf(const ast::Program& program);

/// The statements directly inside a compound one. Each may be a block.
std::vector<const ast::Stmt*> bodiesOf(const ast::Stmt& statement);
/// The statements of a block, or else the one statement. An `else` that was not written has none.
std::vector<const ast::Stmt*> statementsOf(const ast::Stmt& body);
/// The operands and arguments of an expression.
std::vector<const ast::Expr*> operandsOf(const ast::Expr& expr);
List<ast::Argument> argumentsOf(const ast::Expr& expr);

/// Null unless the statement is a plain assignment.
const ast::Assign* assignmentIn(const ast::Stmt& statement);
/// The value that the statement makes its function's result, if it does that.
const ast::Expr* resultIn(const ast::Stmt& statement);
/// The variable that the expression is the name of, if it is one.
const ast::Variable* variableNamedBy(const ast::Expr& expr);
/// The function of the library that the expression calls, if it calls one.
ast::Builtin builtinCalledBy(const ast::Expr& expr);
/// Whether it is an operand of something that binds more tightly than a comparison, or of a condition.
bool mayNeedBrackets(const Expression& expression);

inline bool isInside(Range inner, Range outer) {
    return outer.begin <= inner.begin && inner.end <= outer.end;
}

} // namespace floorc::judge::shrinker
