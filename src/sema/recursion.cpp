// Each path through a function is followed until it meets a call of that function. There is a warning if some
// path does, and no path gets away first: by returning, by ending the program, by looping for ever, or by
// calling another function that may do one of the last two. Whatever is in doubt counts as getting away.
#include "sema/recursion.h"

#include "ast/left_spine.h"
#include "diag/catalogue.h"
#include "sema/constants.h"

#include <unordered_set>

namespace floorc::sema {
namespace {

using namespace ast;

/// Follows the paths through one function. Each method says whether some path comes out of its part.
class Paths {
public:
    enum class AtSelfCall : std::uint8_t { End, GoOn };

    Paths(const Function& function, const Settings& settings, AtSelfCall atSelfCall)
        : function_(function), settings_(settings), atSelfCall_(atSelfCall) {
        mayReturn |= through(function.body);
    }

    bool mayReturn = false;
    /// It may end the program, or loop for ever.
    bool mayStop = false;
    std::optional<Range> selfCall;
    /// The other functions that are called on the way.
    std::vector<const Function*> callees;

private:
    bool through(const Stmt* statement);
    bool throughIf(const If& statement);
    bool throughLoop(const Loop& loop);
    bool throughRepeat(const Repeat& repeat);
    bool throughDoubleLoop(const DoubleLoop& loop);
    bool throughCount(const Count& count);
    bool throughCases(const Cases& cases);
    bool throughPass(List<Case> cases);
    bool through(const Expr* expr);
    bool throughBinary(const Binary& top);
    bool through(List<Argument> arguments);
    bool throughCall(const Function* callee, Range range);

    const Function& function_;
    const Settings& settings_;
    AtSelfCall atSelfCall_;
    std::unordered_set<const Loop*> left_;
    std::unordered_set<const Loop*> continued_;
};

bool Paths::through(const Stmt* statement) {
    if (!statement) return true;
    switch (statement->kind) {
    case StmtKind::Empty:
    case StmtKind::Read: return true;
    case StmtKind::Evaluate: return through(statement->to<Evaluate>().expr);
    case StmtKind::Print: return through(statement->to<Print>().expr);
    case StmtKind::Declare:
        return std::ranges::all_of(statement->to<Declare>().variables, [&](const Variable* variable) {
            // The initialiser of a static variable does not run on every call.
            return variable->storage == Storage::Static ||
                   (through(variable->size) && through(variable->initialiser));
        });
    case StmtKind::Block:
        return std::ranges::all_of(statement->to<Block>().statements,
                                   [&](const Stmt* inner) { return through(inner); });
    case StmtKind::If: return throughIf(statement->to<If>());
    case StmtKind::Loop: return throughLoop(statement->to<Loop>());
    case StmtKind::Repeat: return throughRepeat(statement->to<Repeat>());
    case StmtKind::DoubleLoop: return throughDoubleLoop(statement->to<DoubleLoop>());
    case StmtKind::Count: return throughCount(statement->to<Count>());
    case StmtKind::ForEach:
        if (!through(statement->to<ForEach>().array)) return false;
        through(statement->to<ForEach>().body);
        return true;
    case StmtKind::Cases: return throughCases(statement->to<Cases>());
    case StmtKind::Labelled: return through(statement->to<Labelled>().statement);
    case StmtKind::Goto: mayStop = true; return false;
    case StmtKind::Leave: {
        const auto& leave = statement->to<Leave>();
        (leave.how == Leave::How::Continue ? continued_ : left_).insert(leave.loop);
        return false;
    }
    case StmtKind::Return: mayReturn |= through(statement->to<Return>().result); return false;
    }
    return true;
}

bool Paths::throughIf(const If& statement) {
    bool comesOut = false;
    for (const If* arm = &statement; arm && through(arm->condition); arm = arm->elseIf()) {
        if (mayBe(arm->condition, true)) comesOut |= through(arm->then);
        if (!mayBe(arm->condition, false)) break;
        if (!arm->elseIf()) comesOut |= through(arm->otherwise);
    }
    return comesOut;
}

bool Paths::throughLoop(const Loop& loop) {
    if (!through(loop.start) || !through(loop.condition)) return false;
    const bool repeats = mayBe(loop.condition, true) && (through(loop.body) || continued_.contains(&loop)) &&
                         through(loop.step);
    const bool ends = mayBe(loop.condition, false) || left_.contains(&loop);
    mayStop |= repeats && !ends;
    return ends;
}

bool Paths::throughRepeat(const Repeat& repeat) {
    if (!through(repeat.body) || !through(repeat.condition)) return false;
    const bool ends = mayBe(repeat.condition, repeat.isUntil && settings_.repeatUntil);
    mayStop |= !ends;
    return ends;
}

bool Paths::throughDoubleLoop(const DoubleLoop& loop) {
    if (!through(loop.condition)) return false;
    const bool afterTrue = mayBe(loop.condition, true) && through(loop.whileTrue);
    const bool afterFalse = mayBe(loop.condition, false) && through(loop.whileFalse);
    const bool ends =
        (afterTrue && mayBe(loop.condition, false)) || (afterFalse && mayBe(loop.condition, true));
    mayStop |= (afterTrue || afterFalse) && !ends;
    return ends;
}

bool Paths::throughCount(const Count& count) {
    if (!through(count.start) || !through(count.bound) || !through(count.step)) return false;
    const bool repeats = through(count.body);
    const bool ends = !count.step || !count.step->isConstant || count.step->value != 0;
    mayStop |= repeats && !ends;
    return ends;
}

/// One pass, which runs every case that holds.
bool Paths::throughPass(List<Case> cases) {
    return std::ranges::all_of(cases, [&](const Case& arm) {
        return through(arm.condition) &&
               ((mayBe(arm.condition, true) && through(arm.body)) || mayBe(arm.condition, false));
    });
}

bool Paths::throughCases(const Cases& cases) {
    if (cases.rule == Cases::Rule::RepeatCounted) return cases.bound->value == 0 || throughPass(cases.cases);
    if (cases.rule == Cases::Rule::RepeatUntil) {
        if (!throughPass(cases.cases) || !through(cases.until)) return false;
        mayStop |= !mayBe(cases.until, true);
        return mayBe(cases.until, true);
    }
    bool afterCase = false;
    bool reachesDefault = true;
    for (const Case& arm : cases.cases) {
        const bool isTested = (reachesDefault || (afterCase && cases.rule == Cases::Rule::RepeatWhileAny)) &&
                              through(arm.condition);
        if (isTested && mayBe(arm.condition, true)) afterCase |= through(arm.body);
        reachesDefault &= isTested && mayBe(arm.condition, false);
    }
    const bool afterDefault = reachesDefault && through(cases.otherwise);
    if (cases.rule == Cases::Rule::Once) return afterCase || afterDefault;
    const bool ends = cases.rule == Cases::Rule::RepeatAfterDefault ? afterCase : afterDefault;
    mayStop |= (afterCase || afterDefault) && !ends;
    return ends;
}

bool Paths::through(const Expr* expr) {
    if (!expr || expr->effects == Effects::None) return true;
    switch (expr->kind) {
    case ExprKind::NameRef: return through(expr->to<NameRef>().object);
    case ExprKind::Index: return through(expr->to<Index>().array) && through(expr->to<Index>().index);
    case ExprKind::Call: {
        const auto& call = expr->to<Call>();
        return through(call.callee->object) && through(call.arguments) &&
               throughCall(call.function, call.range);
    }
    case ExprKind::New:
        return through(expr->to<New>().arguments) && throughCall(expr->to<New>().constructor, expr->range);
    case ExprKind::Unary: return through(expr->to<Unary>().operand);
    case ExprKind::Binary: return throughBinary(expr->to<Binary>());
    case ExprKind::Assign: return through(expr->to<Assign>().target) && through(expr->to<Assign>().source);
    case ExprKind::Increment: return through(expr->to<Increment>().target);
    case ExprKind::Widen: return through(expr->to<Widen>().operand);
    case ExprKind::NewArray: return through(expr->to<NewArray>().size);
    case ExprKind::ListOperation:
        return through(expr->to<ListOperation>().list) && through(expr->to<ListOperation>().arguments);
    default: return true;
    }
}

bool Paths::throughBinary(const Binary& top) {
    const LeftSpine spine(top);
    return through(&spine.first()) && std::ranges::all_of(spine, [&](const Binary* binary) {
               if (!isShortCircuit(binary->op)) return through(binary->right);
               const Expr& left = *binary->left;
               if (left.isConstant)
                   return (left.value != 0) == (binary->op == Operator::Or) || through(binary->right);
               // The right operand may be skipped, so a path comes out whatever is in it.
               through(binary->right);
               return true;
           });
}

bool Paths::through(List<Argument> arguments) {
    return std::ranges::all_of(arguments, [&](const Argument& argument) { return through(argument.value); });
}

bool Paths::throughCall(const Function* callee, Range range) {
    if (!callee) return true;
    if (callee->builtin != Builtin::None) {
        mayStop |= callee->builtin == Builtin::Stop;
        return callee->builtin != Builtin::Stop;
    }
    // A call of a method that is overridden may go to the other one.
    if (callee == &function_ && !callee->isOverridden && atSelfCall_ == AtSelfCall::End) {
        if (!selfCall) selfCall = range;
        return false;
    }
    // Nothing is known of a function whose body is in a file that is not here.
    if (callee->id)
        callees.push_back(callee);
    else
        mayStop = true;
    return true;
}

/// By the index of each function's id: whether a call of it may end the program or loop for ever.
std::vector<bool> findStopping(const Program& program) {
    std::vector<bool> mayStop(program.functions.size());
    std::vector<std::vector<FunctionId>> callers(program.functions.size());
    std::vector<FunctionId> work;
    for (const Function* function : program.functions) {
        const Paths paths(*function, program.settings, Paths::AtSelfCall::GoOn);
        if (paths.mayStop) work.push_back(function->id);
        for (const Function* callee : paths.callees) callers[callee->id.index()].push_back(function->id);
        if (function->overridden) callers[function->id.index()].push_back(function->overridden->id);
    }
    while (!work.empty()) {
        const std::size_t index = work.back().index();
        work.pop_back();
        if (!mayStop[index]) work.insert(work.end(), callers[index].begin(), callers[index].end());
        mayStop[index] = true;
    }
    return mayStop;
}

} // namespace

void warnAboutInfiniteRecursion(const Program& program, diag::Engine& diagnostics) {
    std::vector<bool> mayStop;
    for (const Function* function : program.functions) {
        const Paths paths(*function, program.settings, Paths::AtSelfCall::End);
        if (!paths.selfCall || paths.mayReturn || paths.mayStop) continue;
        if (mayStop.empty()) mayStop = findStopping(program);
        if (std::ranges::any_of(paths.callees,
                                [&](const Function* callee) { return mayStop[callee->id.index()]; }))
            continue;
        diagnostics.report(diag::Code::InfiniteRecursion, function->name.range, function->name.text())
            .note(diag::Code::CallsItselfHere, *paths.selfCall);
    }
}

} // namespace floorc::sema
