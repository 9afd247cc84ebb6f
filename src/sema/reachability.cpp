// Each kind of statement has a rule that says whether its end can be reached, given whether its start can.
#include "sema/reachability.h"

#include "diag/catalogue.h"
#include "sema/constants.h"

#include <unordered_set>
#include <utility>

namespace floorc::sema {
namespace {

using namespace ast;

/// One walk in source order, which carries whether the present place can be reached.
struct Walk {
    const Settings& settings;
    /// Where to warn, if anywhere.
    diag::Engine* diagnostics = nullptr;
    /// If there is one, a path that assigns to it counts as ended.
    const Variable* stopsAt = nullptr;
    /// The places of the labels that some `goto` names, sorted.
    std::vector<Location> targets{};
    std::unordered_set<const Loop*> left{};
    /// The code that is dead now has had its warning, or is dead on purpose.
    bool isExplained = false;

    bool holdsTarget(Range range) const {
        const auto first = std::ranges::lower_bound(targets, range.begin);
        return first != targets.end() && range.contains(*first);
    }

    /// Whether control can leave by the statement's end, given whether it can come in by its start.
    bool through(const Stmt& statement, bool isReached);
    bool guarded(const Stmt* body, bool isReached, bool isAllowed);
    bool throughIf(const If& statement, bool isReached);
    bool throughLoop(const Loop& loop, bool isReached);
    bool throughDoubleLoop(const DoubleLoop& loop, bool isReached);
    bool throughCases(const Cases& cases, bool isReached);
};

bool Walk::through(const Stmt& statement, bool isReached) {
    if (isReached) {
        isExplained = false;
    } else if (diagnostics && !isExplained && !statement.is<Empty>() && !statement.is<Block>() &&
               !holdsTarget(statement.range)) {
        diagnostics->report(diag::Code::Unreachable, statement.range);
        isExplained = true;
    }
    switch (statement.kind) {
    case StmtKind::Block:
        for (const Stmt* inner : statement.to<Block>().statements) isReached = through(*inner, isReached);
        return isReached;
    case StmtKind::Evaluate: {
        const Expr& expr = *statement.to<Evaluate>().expr;
        if (expr.is<Call>() && expr.to<Call>().function &&
            expr.to<Call>().function->builtin == Builtin::Stop) {
            // It is usual to follow it with a `return`, for compilers that do not know that it stops.
            isExplained = true;
            return false;
        }
        const Assign* assign = expr.as<Assign>();
        return isReached && !(stopsAt && assign && variableOf(*assign->target) == stopsAt);
    }
    case StmtKind::If: return throughIf(statement.to<If>(), isReached);
    case StmtKind::Loop: return throughLoop(statement.to<Loop>(), isReached);
    case StmtKind::Repeat: {
        const auto& repeat = statement.to<Repeat>();
        return through(*repeat.body, isReached) &&
               mayBe(repeat.condition, repeat.isUntil && settings.repeatUntil);
    }
    case StmtKind::DoubleLoop: return throughDoubleLoop(statement.to<DoubleLoop>(), isReached);
    case StmtKind::Count: through(*statement.to<Count>().body, isReached); return isReached;
    case StmtKind::ForEach: guarded(statement.to<ForEach>().body, isReached, true); return isReached;
    case StmtKind::Cases: return throughCases(statement.to<Cases>(), isReached);
    case StmtKind::Labelled: {
        const auto& labelled = statement.to<Labelled>();
        return through(*labelled.statement, isReached || holdsTarget(labelled.label.range));
    }
    case StmtKind::Leave:
        if (isReached && statement.to<Leave>().how != Leave::How::Continue)
            left.insert(statement.to<Leave>().loop);
        return false;
    case StmtKind::Goto:
    case StmtKind::Return: return false;
    default: return isReached;
    }
}

/// People write `if (false)` to turn code off, so what a constant condition rules out gets no warning.
bool Walk::guarded(const Stmt* body, bool isReached, bool isAllowed) {
    if (!body) return isReached && isAllowed;
    const bool wasExplained = isExplained && !isReached;
    isExplained = wasExplained || !isAllowed;
    const bool completes = through(*body, isReached && isAllowed);
    isExplained = wasExplained;
    return completes;
}

bool Walk::throughIf(const If& statement, bool isReached) {
    bool completes = false;
    bool isAllowed = true;
    for (const If* arm = &statement; arm; arm = arm->elseIf()) {
        completes |= guarded(arm->then, isReached, isAllowed && mayBe(arm->condition, true));
        isAllowed &= mayBe(arm->condition, false);
        if (!arm->elseIf()) completes |= guarded(arm->otherwise, isReached, isAllowed);
    }
    return completes;
}

bool Walk::throughLoop(const Loop& loop, bool isReached) {
    isReached |= holdsTarget(loop.body->range);
    guarded(loop.body, isReached, mayBe(loop.condition, true));
    return (isReached && mayBe(loop.condition, false)) || left.contains(&loop);
}

/// One of the bodies always runs, and the loop ends only when its condition changes.
bool Walk::throughDoubleLoop(const DoubleLoop& loop, bool isReached) {
    const bool mayHold = mayBe(loop.condition, true);
    const bool mayFail = mayBe(loop.condition, false);
    const bool afterTrue = guarded(loop.whileTrue, isReached, mayHold);
    const bool afterFalse = guarded(loop.whileFalse, isReached, mayFail);
    return (afterTrue && mayFail) || (afterFalse && mayHold);
}

bool Walk::throughCases(const Cases& cases, bool isReached) {
    bool afterCase = false;
    for (const Case& arm : cases.cases) afterCase |= guarded(arm.body, isReached, true);
    const bool afterDefault = guarded(cases.otherwise, isReached, true);
    switch (cases.rule) {
    case Cases::Rule::Once: return afterCase || afterDefault;
    case Cases::Rule::RepeatAfterDefault: return afterCase;
    case Cases::Rule::RepeatUntil: return isReached && mayBe(cases.until, true);
    default: return afterDefault;
    }
}

} // namespace

bool checkReachability(const Function& function, std::span<Goto* const> gotos, const Settings& settings,
                       diag::Engine& diagnostics) {
    Walk walk{.settings = settings, .diagnostics = &diagnostics};
    for (const Goto* jump : gotos)
        if (jump->target) walk.targets.push_back(jump->target->range.begin);
    std::ranges::sort(walk.targets);
    return walk.through(*function.body, true);
}

bool canEndUnassigned(const Function& function, const Settings& settings) {
    return Walk{.settings = settings, .stopsAt = function.resultVariable}.through(*function.body, true);
}

} // namespace floorc::sema
