#include "generator/repair.h"

#include "base/internal_error.h"

#include <algorithm>
#include <set>

namespace floorc::generator {
namespace {

/// With a call in the statement, the output might depend on just when the failing check is made, which the
/// languages leave open for an assignment's target. The statements of make/order.cpp avoid such cases, and
/// are allowed to fail from the start.
bool hasClearEnd(const Fault& fault) {
    bool hasCall = false;
    for (const Expr* expr : fault.stmt->exprs)
        forEachExpr(*expr, [&](const Expr& part) { hasCall |= part.function || part.op == Op::Read; });
    return fault.isRunTimeError && !hasCall;
}

/// False if the fault stays.
bool mend(Program& program, const Fault& fault, Random* random) {
    // An error part-way through a loop is the hardest for an optimiser to keep in its place.
    if (random && hasClearEnd(fault) && random->chance(fault.iterations > 0 ? 60 : 20))
        fault.stmt->mayFail = true;
    if (fault.isRunTimeError && fault.stmt->mayFail) return false;
    if (fault.expr && fault.expr->fallback) {
        *fault.expr = Expr(*fault.expr->fallback);
    } else {
        drop(program, *fault.stmt);
        sweep(program);
    }
    return true;
}

void sweep(Body& body) {
    std::erase_if(body, [](const Stmt* stmt) {
        return stmt->action == Action::Dropped || (stmt->label && stmt->label->action == Action::Dropped);
    });
}

/// The functions and variables that can be reached from `main`.
class Uses {
public:
    explicit Uses(const Program& program) {
        add(program.globals);
        add(program.main);
        for (const Class& it : program.classes) {
            for (const Function* constructor : it.constructors) add(constructor);
            for (const Function* method : it.methods) add(method);
        }
    }

    bool has(const void* node) const { return nodes_.contains(node); }

private:
    void add(const Function* function) {
        if (!function || !nodes_.insert(function).second) return;
        if (function->baseCall) add(*function->baseCall);
        add(function->body);
    }

    void add(const Body& body) {
        forEachStmt(body, [&](const Stmt& stmt) {
            nodes_.insert(stmt.label);
            if (stmt.action != Action::Declare) nodes_.insert(stmt.variable);
            for (const Expr* expr : stmt.exprs) add(*expr);
        });
    }

    void add(const Expr& expr) {
        forEachExpr(expr, [&](const Expr& part) {
            nodes_.insert(part.variable);
            add(part.function);
        });
    }

    std::set<const void*> nodes_;
};

bool isTrivial(const Stmt& declaration) {
    return declaration.exprs.empty() || declaration.exprs[0]->op == Op::Constant ||
           declaration.exprs[0]->op == Op::NewArray;
}

} // namespace

void repair(Program& program, std::span<const Rules> ruleSets, Random* random) {
    // Each round takes away a statement or a fallback.
    std::size_t roundsLeft = 2 * (program.stmtNodes.size() + program.exprNodes.size());
    for (std::size_t next = 0; next < ruleSets.size();) {
        if (roundsLeft-- == 0) internalError("a generated program cannot be repaired");
        const std::optional<Fault> fault = evaluate(program, ruleSets[next]).fault;
        next = fault && mend(program, *fault, random) ? 0 : next + 1;
    }
}

void drop(Program& program, Stmt& stmt) {
    if (!stmt.isEssential) {
        forEachStmt({&stmt}, [](Stmt& part) { part.action = Action::Dropped; });
        return;
    }
    if (stmt.exprs.empty() || stmt.exprs[0]->type.is(Kind::Void)) return;
    const auto constant = [&](Type type, std::int64_t value) {
        return &program.exprNodes.emplace_back(Expr{.type = type, .integer = value});
    };
    Expr& value = *stmt.exprs[0];
    if (value.type.isScalar())
        stmt.exprs = {constant(value.type, 0)};
    else if (value.op == Op::NewArray)
        value.operands[0] = constant(integerType, value.type.length);
    else if (stmt.action == Action::Declare)
        stmt.exprs.clear();
}

void sweep(Program& program) {
    sweep(program.globals);
    for (Function& function : program.functionNodes) sweep(function.body);
    for (Stmt& stmt : program.stmtNodes) {
        sweep(stmt.body);
        sweep(stmt.otherwise);
    }
}

void dropUnused(Program& program) {
    const Uses uses(program);
    const auto isUnused = [&](const void* node) { return !uses.has(node); };
    std::set<const Variable*> stillDeclared;
    for (Stmt& stmt : program.stmtNodes) {
        if (stmt.action == Action::Label && isUnused(&stmt)) stmt.action = Action::Dropped;
        if (stmt.action != Action::Declare || stmt.variable->storage == Storage::Field) continue;
        if (isUnused(stmt.variable) && isTrivial(stmt))
            stmt.action = Action::Dropped;
        else
            stillDeclared.insert(stmt.variable);
    }
    sweep(program);
    std::erase_if(program.functions, isUnused);
    for (Function& function : program.functionNodes) {
        std::erase_if(function.nested, isUnused);
        std::erase_if(function.locals, [&](const Variable* local) {
            return isUnused(local) && !stillDeclared.contains(local) && local != function.resultVariable;
        });
    }
}

} // namespace floorc::generator
