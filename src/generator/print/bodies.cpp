#include "generator/print/bodies.h"

namespace floorc::generator {

Body written(const Body& body) {
    Body shown = body;
    std::erase_if(shown,
                  [](const Stmt* stmt) { return stmt->action == Action::Declare && stmt->exprs.empty(); });
    return shown;
}

bool takes(const Stmt& stmt, Next next) {
    if (next == Next::Else) return stmt.action == Action::If && stmt.otherwise.empty();
    return next == Next::When && (stmt.action == Action::InCase || stmt.action == Action::ForCase);
}

bool Braces::leavesOut(const Body& body, Next next) {
    const Body shown = written(body);
    return shown.size() == 1 && !takes(*shown[0], next) && ++chances_ % 5 != 0;
}

} // namespace floorc::generator
