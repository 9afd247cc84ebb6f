// Simple statements and conditionals. A function that returns a bool here says whether it could make its
// statement.
#include "generator/course/maker.h"

namespace floorc::generator::course {
namespace {

constexpr int maxNesting = 3;

} // namespace

/// Where `print` takes only strings, the printer adds a function that spells an integer out. These are the
/// features of that function and of its calls.
bool Maker::showsIntegers() const {
    using enum Feature;
    return dialect_.printsIntegers ||
           features_.includes({PrintExpression, Subtract, Divide, Remainder, If, Equal, Less, While,
                               NestedStatements, Procedure, ValueParameter, ExpressionArgument,
                               AssignedParameter, Local, SiblingCall, CallAsArgument, String});
}

/// If an integer cannot be shown, a string at least tells that the statement ran.
Stmt Maker::printing(Expr* shown) {
    if (shown->type == integerType && !showsIntegers())
        shown = on(Feature::PrintExpression) ? anyString() : use(random_.among(readable(stringType)));
    return {.action = Action::Print, .exprs = {shown}};
}

/// A statement that needs nothing more than is in sight, and cannot fail. Null where there is none, and there
/// no other statement is made either.
const Stmt* Maker::standIn() {
    const std::vector<Variable*> shown = readable();
    const std::vector<Variable*> changed = writable();
    Stmt stmt;
    if (!scope_.isPure && !shown.empty())
        stmt = printing(use(shown.back()));
    else if (!changed.empty())
        stmt = {.action = Action::Evaluate,
                .exprs = {operation(Op::Assign, {use(changed.back()), constant(1)})}};
    else if (!scope_.isPure && on(Feature::PrintExpression))
        stmt = printing(constant(1));
    else
        return nullptr;
    return &program_.stmtNodes.emplace_back(std::move(stmt));
}

void Maker::statements(std::int64_t count) {
    if (!standIn()) return;
    do statement();
    while (--count > 0 && room_ > 0);
}

void Maker::statement() {
    const bool hasRoom = room_ > 2 && mayNest();
    if (hasRoom && random_.chance(scope_.nesting == 0 && scope_.level == 0 ? 55 : 30)) {
        if (random_.chance(12) && (forEach() || jump() || switchCase())) return;
        if (random_.chance(55) && loop()) return;
        if (conditional() || switchCase() || loop()) return;
    }
    simpleStatement();
}

void Maker::simpleStatement() {
    if (random_.chance(25) && callStatement(random_.among(scope_.callable))) return;
    if (random_.chance(25) && (dataStatement() || shortAssignment())) return;
    if (random_.chance(35) && print()) return;
    if (!assignment()) emit(*standIn());
}

/// What is assigned is often printed at once, so that a wrong value shows near its cause.
bool Maker::assignment() {
    Variable* target = random_.among(writable());
    if (!target) return false;
    Expr* stored = !scope_.isPure && sometimes(Feature::Input, 12) ? input() : assignedValue(2);
    assign(use(target), stored->op == Op::Variable && stored->variable == target ? smallConstant() : stored);
    if (random_.chance(45)) printVariable(target);
    return true;
}

void Maker::assign(Expr* place, Expr* value) {
    emit({.action = Action::Evaluate, .exprs = {operation(Op::Assign, {place, value})}});
}

bool Maker::print() {
    if (scope_.isPure) return false;
    if (sometimes(Feature::PrintExpression, 60)) return emit(printing(value(2, {})));
    Variable* variable = random_.amongRecent(readable());
    if (variable) printVariable(variable);
    return variable != nullptr;
}

void Maker::printVariable(Variable* variable) {
    if (!scope_.isPure && mayRead(*variable)) emit(printing(use(variable)));
}

Expr* Maker::input() {
    return operation(Op::Read, {smallConstant(), smallConstant(), smallConstant()});
}

bool Maker::mayNest() const {
    return scope_.nesting == 0 || (scope_.nesting < maxNesting && on(Feature::NestedStatements));
}

/// The body of a conditional or a loop. `last` ends it; without that, it may end with a jump.
Body Maker::innerBody(const Fill& last) {
    return block([&] {
        ++scope_.nesting;
        if (!dialect_.isPascalLike && mayDeclare() && random_.chance(20)) {
            Variable* variable = newLocal(perhapsHidingName({}));
            declare(variable, assignedValue(1));
        }
        statements(random_.between(1, 2));
        if (last)
            last();
        else
            perhapsLeave();
    });
}

void Maker::perhapsLeave() {
    if (scope_.canBreak && sometimes(Feature::Break, 35))
        emit({.action = Action::Break});
    else if (scope_.canContinue && sometimes(Feature::Continue, 50))
        emit({.action = Action::Continue});
    else if (scope_.canExit && random_.chance(25))
        emit({.action = Action::Exit});
    else if (scope_.level > 0 && scope_.function->result.is(Kind::Integer) &&
             sometimes(Feature::EarlyReturn, 50))
        give(value(2, {}), false);
}

bool Maker::conditional() {
    if (!on(Feature::If) || relations().empty()) return false;
    return emit(ifStatement());
}

/// An else part never ends with a jump, so that the statement after it can always be reached.
Stmt Maker::ifStatement() {
    Stmt stmt{.action = Action::If, .exprs = {condition()}, .body = innerBody()};
    if (!sometimes(Feature::Else, 55)) return stmt;
    --room_;
    if (room_ > 0 && sometimes(Feature::ElseIf, 30))
        stmt.otherwise = block([&] { emit(ifStatement()); });
    else
        stmt.otherwise = innerBody([&] {
            // With nothing beside it, an `if` would make this an else-if.
            if (scope_.body->back()->action == Action::If) emit(*standIn());
        });
    return stmt;
}

bool Maker::switchCase() {
    if (!on(Feature::SwitchCase) || relations().empty()) return false;
    Stmt stmt{.action = Action::SwitchCase};
    for (std::int64_t count = random_.between(1, 3); count > 0; --count)
        stmt.body.push_back(arm(condition(1)));
    stmt.otherwise = innerBody([] {});
    return emit(std::move(stmt));
}

Stmt* Maker::arm(Expr* condition, const Fill& last) {
    room_ -= 2;
    Stmt stmt{.action = Action::Arm, .exprs = {condition}, .body = innerBody(last), .isEssential = true};
    return &program_.stmtNodes.emplace_back(std::move(stmt));
}

} // namespace floorc::generator::course
