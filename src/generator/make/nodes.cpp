// Putting nodes together, and keeping track of which names are in scope.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {
namespace {

std::string_view wordFor(Role role, bool isGreek, Random& random) {
    if (isGreek) {
        if (role == Role::Counter) return random.among({"ι", "κ", "λ"});
        if (role == Role::Bound) return random.among({"ν", "όριο", "πλήθος"});
        if (role == Role::Function) return random.among({"υπολόγισε", "ανάμιξε", "νέα_τιμή", "βρες"});
        return random.among({"α", "β", "γ", "χ", "τιμή", "βάρος", "ύψος", "x"});
    }
    switch (role) {
    case Role::Scalar:
        return random.among({"a", "b", "c", "x", "y", "value", "total", "level", "score", "key"});
    case Role::Counter: return random.among({"i", "j", "k"});
    case Role::Bound: return random.among({"n", "m", "count", "size"});
    case Role::Array: return random.among({"data", "table", "row", "items", "cells"});
    case Role::Object: return random.among({"p", "q", "item", "thing"});
    case Role::Function:
        return random.among({"mix", "update", "compute", "scan", "adjust", "visit", "merge"});
    case Role::Class: return random.among({"Node", "Shape", "Entry", "Box"});
    default: return random.among({"here", "there", "again"});
    }
}

} // namespace

Maker::Maker(Program& program, const Request& request, Random& random)
    : program_(program), request_(request), dialect_(*request.dialect), random_(random),
      shortLength_(random.between(3, 10)), longLength_(random.between(33, 52)), room_(request.size * 2 / 3) {}

Expr* Maker::node(Expr expr) {
    return &program_.exprNodes.emplace_back(std::move(expr));
}

Expr* Maker::literal(Type type, std::int64_t value) {
    return node({.type = type, .integer = value});
}

/// Wraps to 32 bits. What is too large for a literal is spelt as arithmetic.
Expr* Maker::constant(std::int64_t value) {
    constexpr std::int64_t radix = 16384;
    value = static_cast<std::int32_t>(value);
    if (std::abs(value) <= dialect_.maxLiteral || dialect_.hasLeastLiteral)
        return literal(integerType, value);
    if (value == -dialect_.maxLiteral - 1) return plus(constant(value + 1), -1);
    return plus(operation(Op::Multiply, {constant(value / radix), constant(radix)}), value % radix);
}

Expr* Maker::use(Variable* variable) {
    return node({.op = Op::Variable, .type = variable->type, .variable = variable});
}

Expr* Maker::operation(Op op, Operands operands) {
    Expr* first = *operands.begin();
    if (op == Op::Remainder && !dialect_.hasRemainder) {
        Expr* divisor = operands.begin()[1];
        return operation(Op::Subtract,
                         {first, operation(Op::Multiply, {operation(Op::Divide, operands), divisor})});
    }
    // A `not` would need brackets, which make a list in Python. Its operand is a comparison there.
    if (op == Op::Not && request_.isPython && dialect_.groupsConditions)
        return operation(opposite(first->op), {first->operands[0], first->operands[1]});
    const Type type = op >= Op::Less && op <= Op::Or ? booleanType
                      : op == Op::Length             ? integerType
                      : op == Op::ToReal             ? realType
                                                     : first->type;
    // Python's integers do not wrap, so an operation that overflows gives way to its first operand.
    const bool mayOverflow = op == Op::Negate || (op >= Op::Add && op <= Op::Divide);
    return node({.op = op,
                 .type = type,
                 .operands = operands,
                 .fallback = request_.isPython && mayOverflow ? first : nullptr});
}

Expr* Maker::plus(Expr* value, std::int64_t offset) {
    if (offset == 0) return value;
    return operation(offset > 0 ? Op::Add : Op::Subtract, {value, constant(std::abs(offset))});
}

/// Adds to a place or subtracts from it, in one of the language's ways. The step is an integer.
Expr* Maker::stepped(Expr* place, Op direction, Expr* step) {
    const bool isUnit = step->op == Op::Constant && step->integer == 1;
    Expr* brief = nullptr;
    if (isUnit && !dialect_.isPascalLike && random_.chance(80))
        brief = operation(dialect_.isCppLike && random_.chance(25) ? Op::PreStep : Op::PostStep, {place});
    else if (dialect_.isCppLike && random_.chance(70))
        brief = operation(Op::Update, {place, step});
    if (!brief) return operation(Op::Assign, {place, operation(direction, {place, step})});
    brief->combine = direction;
    return brief;
}

Stmt* Maker::emit(Stmt stmt) {
    --room_;
    if (context_.function) context_.function->cost += context_.weight;
    context_.body->push_back(&program_.stmtNodes.emplace_back(std::move(stmt)));
    return context_.body->back();
}

Stmt* Maker::emit(Action action, Operands exprs) {
    return emit({.action = action, .exprs = exprs});
}

void Maker::assign(Operands placeAndValue) {
    emit(Action::Evaluate, {store(placeAndValue.begin()[0], placeAndValue.begin()[1])});
}

void Maker::emitIf(Expr* condition, const Fill& fill) {
    emit({.action = Action::If, .exprs = {condition}, .body = block(fill)});
}

void Maker::emitArm(Expr* condition, const Fill& fill) {
    emit({.action = Action::Arm, .exprs = {condition}, .body = block(fill)});
}

/// What `fill` emits. Its changes to the context end with it.
Body Maker::block(const Fill& fill) {
    Body body;
    Context outer = context_;
    context_.body = &body;
    ++context_.nesting;
    fill();
    context_ = std::move(outer);
    return body;
}

std::string Maker::freshName(Role role) {
    const std::string_view word = wordFor(role, dialect_.hasGreekNames, random_);
    const int uses = ++nameUses_[word];
    return std::string(word) + (uses > 1 ? std::to_string(uses) : "");
}

Variable* Maker::newVariable(std::string name, Type type, Storage storage) {
    const std::size_t index = program_.variableNodes.size();
    return &program_.variableNodes.emplace_back(
        Variable{.name = std::move(name), .type = type, .storage = storage, .index = index});
}

/// `value` may be null.
Variable* Maker::declare(Variable* variable, Expr* value) {
    if (variable->storage == Storage::Local) context_.function->locals.push_back(variable);
    Stmt* stmt = emit({.action = Action::Declare, .variable = variable, .isEssential = true});
    if (value) stmt->exprs = {value};
    reveal(variable);
    return variable;
}

Variable* Maker::declareReserved(Role role, Expr* value, std::optional<Range> range) {
    Variable* variable = newVariable(freshName(role), value->type);
    variable->isReserved = true;
    variable->range = range;
    return declare(variable, value);
}

/// Declares a variable that only the code it is made for will use.
Variable* Maker::hiddenVariable(Type type, Expr* value) {
    const Role role = type.isArray() ? Role::Array : type.isScalar() ? Role::Scalar : Role::Object;
    Variable* variable = declare(newVariable(freshName(role), type), value);
    context_.variables.pop_back();
    return variable;
}

void Maker::reveal(Variable* variable) {
    std::erase_if(context_.variables, [&](const Variable* it) { return it->name == variable->name; });
    context_.variables.push_back(variable);
}

std::vector<Variable*> Maker::visible(const Filter& filter) const {
    std::vector<Variable*> found;
    for (Variable* variable : context_.variables)
        if (filter(*variable)) found.push_back(variable);
    return found;
}

bool Maker::canAfford(std::int64_t steps) const {
    return context_.function && context_.function->cost + context_.weight * steps <= context_.budget;
}

Expr* Maker::quietly(const std::function<Expr*()>& make) {
    const bool wasQuiet = std::exchange(context_.isQuiet, true);
    Expr* expr = make();
    context_.isQuiet = wasQuiet;
    return expr;
}

} // namespace floorc::generator
