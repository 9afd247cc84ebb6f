#include "generator/model.h"

namespace floorc::generator {
namespace {

/// Counts lines through an expression's text, in which an operation's sign follows its first operand. True
/// once the wanted operation is reached.
bool countLines(const Expr& expr, const Expr& wanted, int& line) {
    if (!expr.operands.empty() && countLines(*expr.operands[0], wanted, line)) return true;
    if (expr.startsLine) ++line;
    if (&expr == &wanted) return true;
    for (std::size_t i = 1; i < expr.operands.size(); ++i)
        if (countLines(*expr.operands[i], wanted, line)) return true;
    return false;
}

} // namespace

Op opposite(Op comparison) {
    switch (comparison) {
    case Op::Less: return Op::GreaterOrEqual;
    case Op::LessOrEqual: return Op::Greater;
    case Op::Greater: return Op::LessOrEqual;
    case Op::GreaterOrEqual: return Op::Less;
    case Op::Equal: return Op::NotEqual;
    default: return Op::Equal;
    }
}

bool derivesFrom(const Class* derived, const Class* base) {
    while (derived && derived != base) derived = derived->base;
    return derived != nullptr;
}

void forEachStmt(const Body& body, const std::function<void(Stmt&)>& visit) {
    for (Stmt* stmt : body) {
        visit(*stmt);
        forEachStmt(stmt->body, visit);
        forEachStmt(stmt->otherwise, visit);
    }
}

void forEachExpr(const Expr& expr, const std::function<void(const Expr&)>& visit) {
    visit(expr);
    for (const Expr* operand : expr.operands) forEachExpr(*operand, visit);
}

int lineOf(const Stmt& stmt, const Expr& operation) {
    int line = stmt.line;
    for (const Expr* expr : stmt.exprs)
        if (countLines(*expr, operation, line)) break;
    return line;
}

} // namespace floorc::generator
