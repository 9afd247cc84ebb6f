// Statements.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// A `;` that is written, as opposed to a statement that is left out.
bool isLoneSemicolon(const Stmt& statement) {
    return statement.is<Empty>() && !statement.range.empty();
}

/// Whether the counter can come to be exactly the bound, so that it matters whether the loop runs for that.
bool mayMeetBound(const Count& count) {
    if (count.step && count.step->isConstant && count.step->value == 0) return false;
    const Expr& first = *count.start->source;
    if (!first.isConstant || !count.bound->isConstant || (count.step && !count.step->isConstant)) return true;
    const std::int64_t distance = count.bound->value - first.value;
    const std::int64_t step = count.step ? count.step->value : 1;
    return distance % step == 0 && distance / step >= 0;
}

} // namespace

void Checker::checkStatement(Stmt& statement) {
    switch (statement.kind) {
    case StmtKind::Empty: return;
    case StmtKind::Evaluate: return checkForEffect(*statement.to<Evaluate>().expr);
    case StmtKind::Declare:
        for (Variable* variable : statement.to<Declare>().variables) checkVariable(*variable);
        return;
    case StmtKind::Block: return checkScoped(&statement);
    case StmtKind::If: return checkIf(statement.to<If>());
    case StmtKind::Loop: return checkLoop(statement.to<Loop>());
    case StmtKind::Repeat:
        checkScoped(statement.to<Repeat>().body);
        return checkCondition(statement.to<Repeat>().condition);
    case StmtKind::Count: return checkCount(statement.to<Count>());
    case StmtKind::ForEach: return checkForEach(statement.to<ForEach>());
    case StmtKind::Cases:
        for (Case& arm : statement.to<Cases>().cases) {
            checkCondition(arm.condition);
            checkScoped(arm.body);
        }
        return checkScoped(statement.to<Cases>().otherwise);
    case StmtKind::Labelled:
        body_.labels.push_back(statement.as<Labelled>());
        return checkStatement(*statement.to<Labelled>().statement);
    case StmtKind::Goto: return body_.gotos.push_back(statement.as<Goto>());
    case StmtKind::Leave: return checkLeave(statement.to<Leave>());
    case StmtKind::Return: return checkReturn(statement.to<Return>());
    case StmtKind::Print: return checkPrint(statement.to<Print>());
    case StmtKind::Read: checkPlace(*statement.to<Read>().target, Use::Change, statement.range); return;
    }
}

void Checker::checkStatements(const Block& block) {
    const Loop* previous = nullptr;
    for (Stmt* statement : block.statements) {
        if (previous && isLoneSemicolon(*previous->body) && statement->is<Block>())
            report(Code::EmptyBody, previous->body->range).fix(previous->body->range, "");
        checkStatement(*statement);
        previous = statement->as<Loop>();
    }
}

/// The body of an `if` or a loop is a scope even without braces.
void Checker::checkScoped(Stmt* statement) {
    if (!statement) return;
    const Scopes::Scope scope(scopes_);
    checkInOpenScope(*statement);
}

void Checker::checkInOpenScope(Stmt& statement) {
    if (const Block* block = statement.as<Block>())
        checkStatements(*block);
    else
        checkStatement(statement);
}

void Checker::checkIf(If& statement) {
    for (If* arm = &statement; arm; arm = arm->elseIf()) {
        checkCondition(arm->condition);
        if (isLoneSemicolon(*arm->then) && !arm->otherwise)
            report(Code::EmptyBody, arm->then->range).fix(arm->then->range, "");
        checkScoped(arm->then);
        if (!arm->elseIf()) checkScoped(arm->otherwise);
    }
}

void Checker::checkLoop(Loop& loop) {
    // As in C++, the body cannot declare again what the start of the loop has declared.
    const Scopes::Scope scope(scopes_);
    if (loop.start) checkStatement(*loop.start);
    if (loop.condition) checkCondition(loop.condition);
    if (loop.step) checkForEffect(*loop.step);
    body_.loops.push_back(&loop);
    checkInOpenScope(*loop.body);
    body_.loops.pop_back();
}

void Checker::checkCount(Count& count) {
    checkPlace(*count.start->target, Use::Change, count.start->opRange);
    checkValue(*count.start->source);
    checkValue(*count.bound);
    if (count.step) checkValue(*count.step);
    if (program_.settings.forBound == ForBound::Unstated && !hasWarnedAboutBound_ && mayMeetBound(count)) {
        report(Code::BoundUnstated, count.bound->range);
        hasWarnedAboutBound_ = true;
    }
    warnIfCounterWraps(count);
    body_.counts.push_back(&count);
    checkScoped(count.body);
    body_.counts.pop_back();
}

/// The step after the last iteration has to leave the counter beyond its bound, and there may be no such
/// integer.
void Checker::warnIfCounterWraps(const Count& count) {
    if (!count.bound->isConstant || (count.step && !count.step->isConstant)) return;
    const std::int64_t step = count.step ? count.step->value : 1;
    if (step == 0 || program_.integerBits() != 32) return;
    // A loop that counts down is mirrored, so that all of these count up.
    const std::int64_t sign = step > 0 ? 1 : -1;
    const std::int64_t limit = step > 0 ? INT32_MAX : INT32_MIN;
    const std::int64_t stride = sign * step;
    const std::int64_t highest =
        sign * count.bound->value - (program_.settings.forBound == ForBound::Inclusive ? 0 : 1);
    const Expr& start = *count.start->source;
    if (start.isConstant && sign * start.value > highest) return;
    const std::int64_t last = start.isConstant ? highest - (highest - sign * start.value) % stride : highest;
    if (last + stride <= sign * limit) return;
    const bool isCertain = start.isConstant || highest == sign * limit;
    report(Code::CounterWraps, count.bound->range, step, isCertain ? "takes" : "can take",
           textOf(count.start->target->range), step > 0 ? "largest" : "smallest", limit);
}

void Checker::checkLeave(Leave& leave) {
    const bool isExit = leave.how == Leave::How::Exit;
    const auto found = std::find_if(body_.loops.rbegin(), body_.loops.rend(),
                                    [&](const Loop* loop) { return !isExit || !loop->condition; });
    if (found != body_.loops.rend())
        leave.loop = *found;
    else if (program_.soundness == Soundness::Whole)
        report(Code::OutsideLoop, leave.range, textOf(leave.range),
               isExit ? "a 'loop' ... 'endloop'" : "a loop");
}

void Checker::checkReturn(Return& statement) {
    const Function& function = *body_.function;
    const std::string_view name = function.name.text();
    if (!statement.result) {
        if (!function.result->isVoid() && !function.result->isError())
            report(Code::ReturnWithoutValue, statement.range, name, spell(function.result));
        return;
    }
    body_.returnsValue = true;
    if (!function.result->isVoid()) {
        checkValue(*statement.result);
        if (!convert(statement.result, function.result))
            reportWrongType(*statement.result, function.result, fmt::format("the result of '{}'", name));
        return;
    }
    check(*statement.result);
    if (function.role == Function::Role::Program)
        report(Code::ReturnOutsideFunction, statement.range, "the main program");
    else if (traits_.hasProcedures)
        report(Code::ReturnOutsideFunction, statement.range, "a procedure");
    else
        report(Code::ReturnWithValue, statement.result->range, name);
}

void Checker::checkForEffect(Expr& expr) {
    body_.statement = &expr;
    const Type* type = check(expr);
    if (type->isError()) return;
    if (expr.effects == Effects::None) report(Code::NoEffect, expr.range);
    if (const ListOperation* operation = expr.as<ListOperation>(); operation && operation->isChange()) {
        if (const NameRef* root = rootOfElement(*operation->list))
            root->variable->isAssigned = true;
        else
            report(Code::ChangeLost, expr.range);
    }
    if (const Call* call = expr.as<Call>(); call && traits_.hasProcedures && !type->isVoid())
        report(Code::ResultDropped, call->callee->range, call->callee->name.text());
}

void Checker::checkCondition(Expr*& condition) {
    checkValue(*condition);
    if (convert(condition, booleanType)) return;
    if (const Assign* assign = condition->as<Assign>(); assign && assign->op == Operator::None)
        report(Code::AssignmentAsCondition, assign->opRange).fix(assign->opRange, "==");
    else
        reportWrongType(*condition, booleanType, "a condition");
}

} // namespace floorc::sema
