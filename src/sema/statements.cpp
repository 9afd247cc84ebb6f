// Statements are checked in the order in which they are written.
#include "sema/statements.h"

#include "sema/conversions.h"
#include "sema/counted_loops.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// A `;` that is written, as opposed to a statement that is left out.
bool isLoneSemicolon(const Stmt& statement) {
    return statement.is<Empty>() && !statement.range.empty();
}

} // namespace

void StatementChecker::checkStatement(Stmt& statement) {
    switch (statement.kind) {
    case StmtKind::Empty: return;
    case StmtKind::Evaluate: return expressions_.checkForEffect(*statement.to<Evaluate>().expr);
    case StmtKind::Declare:
        for (Variable* variable : statement.to<Declare>().variables)
            variables_.checkVariable(*variable, current_.function());
        return;
    case StmtKind::Block: return checkScoped(&statement);
    case StmtKind::If: return checkIf(statement.to<If>());
    case StmtKind::Loop: return checkLoop(statement.to<Loop>());
    case StmtKind::Repeat:
        checkScoped(statement.to<Repeat>().body);
        return expressions_.checkCondition(statement.to<Repeat>().condition);
    case StmtKind::DoubleLoop:
        expressions_.checkCondition(statement.to<DoubleLoop>().condition);
        checkScoped(statement.to<DoubleLoop>().whileTrue);
        return checkScoped(statement.to<DoubleLoop>().whileFalse);
    case StmtKind::Count: return checkCount(statement.to<Count>());
    case StmtKind::ForEach: return checkForEach(statement.to<ForEach>());
    case StmtKind::Cases: return checkCases(statement.to<Cases>());
    case StmtKind::Labelled:
        current_.labels().add(statement.to<Labelled>());
        return checkStatement(*statement.to<Labelled>().statement);
    case StmtKind::Goto: return current_.labels().add(statement.to<Goto>());
    case StmtKind::Leave: return current_.resolve(context_, statement.to<Leave>());
    case StmtKind::Return: return checkReturn(statement.to<Return>());
    case StmtKind::Print: return checkPrint(statement.to<Print>());
    case StmtKind::Read:
        expressions_.checkPlace(*statement.to<Read>().target, Use::Change, statement.range);
        return;
    }
}

void StatementChecker::checkStatements(const Block& block) {
    const Loop* previous = nullptr;
    for (Stmt* statement : block.statements) {
        if (previous && isLoneSemicolon(*previous->body) && statement->is<Block>())
            context_.report(Code::EmptyBody, previous->body->range).fix(previous->body->range, "");
        checkStatement(*statement);
        previous = statement->as<Loop>();
    }
}

/// The body of an `if` or a loop is a scope even without braces.
void StatementChecker::checkScoped(Stmt* statement) {
    if (!statement) return;
    const Scopes::Scope scope = symbols_.openScope();
    checkInOpenScope(*statement);
}

void StatementChecker::checkInOpenScope(Stmt& statement) {
    if (const Block* block = statement.as<Block>())
        checkStatements(*block);
    else
        checkStatement(statement);
}

void StatementChecker::checkIf(If& statement) {
    for (If* arm = &statement; arm; arm = arm->elseIf()) {
        expressions_.checkCondition(arm->condition);
        if (isLoneSemicolon(*arm->then) && !arm->otherwise)
            context_.report(Code::EmptyBody, arm->then->range).fix(arm->then->range, "");
        checkScoped(arm->then);
        if (!arm->elseIf()) checkScoped(arm->otherwise);
    }
}

void StatementChecker::checkLoop(Loop& loop) {
    // As in C++, the body cannot declare again what the start of the loop has declared.
    const Scopes::Scope scope = symbols_.openScope();
    if (loop.start) checkStatement(*loop.start);
    if (loop.condition) expressions_.checkCondition(loop.condition);
    if (loop.step) expressions_.checkForEffect(*loop.step);
    current_.enterLoop(loop);
    checkInOpenScope(*loop.body);
    current_.leaveLoop();
}

void StatementChecker::checkCount(Count& count) {
    expressions_.checkPlace(*count.start->target, Use::Change, count.start->opRange);
    expressions_.checkValue(*count.start->source);
    expressions_.checkValue(*count.bound);
    if (count.step) expressions_.checkValue(*count.step);
    if (context_.program.settings.forBound == ForBound::Unstated && !hasWarnedAboutBound_ &&
        mayMeetBound(count)) {
        context_.report(Code::BoundUnstated, count.bound->range);
        hasWarnedAboutBound_ = true;
    }
    warnIfCounterWraps(context_, count);
    current_.enterCount(count);
    checkScoped(count.body);
    current_.leaveCount();
}

void StatementChecker::checkForEach(ForEach& loop) {
    const Type* array = expressions_.checkValue(*loop.array);
    const Scopes::Scope scope = symbols_.openScope();
    Variable& variable = *loop.variable;
    variables_.checkVariable(variable, current_.function());
    variable.isAssigned = variable.isUsed = true;
    if (!array->isHeapArray() && !array->isError())
        context_.report(Code::NotIterable, loop.array->range, context_.spell(array));
    else if (array->isHeapArray() && conversionCost(array->element, variable.type) < 0)
        context_.report(Code::WrongElementVariable, variable.name.range, variable.name.text(),
                        context_.spell(variable.type), context_.spell(array));
    checkScoped(loop.body);
}

void StatementChecker::checkCases(Cases& cases) {
    if (cases.counter) {
        expressions_.checkPlace(*cases.counter, Use::Change, cases.counter->range);
        // The loop itself reads its counter.
        if (Variable* counter = variableOf(*cases.counter)) counter->isUsed = true;
        expressions_.checkValue(*cases.bound);
    }
    for (Case& arm : cases.cases) {
        expressions_.checkCondition(arm.condition);
        checkScoped(arm.body);
    }
    checkScoped(cases.otherwise);
    if (cases.until) expressions_.checkCondition(cases.until);
}

void StatementChecker::checkReturn(Return& statement) {
    const Function& function = *current_.function();
    const std::string_view name = function.name.text();
    if (!statement.result) {
        if (!function.result->isVoid() && !function.result->isError())
            context_.report(Code::ReturnWithoutValue, statement.range, name, context_.spell(function.result));
        return;
    }
    current_.noteReturnedValue();
    if (!function.result->isVoid()) {
        expressions_.checkValue(*statement.result);
        if (!convert(context_, statement.result, function.result))
            reportWrongType(context_, *statement.result, function.result,
                            fmt::format("the result of '{}'", name));
        return;
    }
    expressions_.check(*statement.result);
    const bool isProgram = function.role == Function::Role::Program;
    const std::string_view advice = context_.traits.words.insteadOfReturn;
    if (isProgram || context_.traits.hasProcedures)
        context_.report(
            advice.empty() ? Code::ReturnOutsideFunction : Code::ReturnWithAdvice, statement.range,
            isProgram ? "the main program" : fmt::format("a {}", context_.traits.words.procedure), advice);
    else
        context_.report(Code::ReturnWithValue, statement.result->range, name);
}

void StatementChecker::checkPrint(const Print& print) {
    const Type* type = expressions_.checkValue(*print.expr);
    if (context_.traits.hasStringType && !type->isString() && !type->isError())
        context_.report(Code::PrintsNonString, print.expr->range, context_.spell(type));
}

} // namespace floorc::sema
