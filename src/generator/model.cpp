#include "generator/model.h"

namespace floorc::generator {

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

} // namespace floorc::generator
