// Putting nodes together, choosing names, and keeping track of which variables may be used.
#include "generator/course/maker.h"

#include <algorithm>
#include <utility>

namespace floorc::generator::course {

std::string nthName(std::size_t place, std::initializer_list<std::string_view> words, std::string_view stem) {
    if (place < words.size()) return std::string(words.begin()[place]);
    return std::string(stem) + std::to_string(place - words.size() + 1);
}

Maker::Maker(Program& program, const CourseRequest& request, Random& random)
    : program_(program), dialect_(*request.dialect),
      features_(request.features.without(Features::all().without(courseFeatures(dialect_)))), random_(random),
      room_(request.size) {}

Expr* Maker::node(Expr expr) {
    return &program_.exprNodes.emplace_back(std::move(expr));
}

Expr* Maker::constant(std::int64_t value) {
    return node({.type = integerType, .integer = value});
}

Expr* Maker::smallConstant() {
    return constant(random_.chance(75) ? random_.between(1, 9) : random_.between(0, 60));
}

Expr* Maker::use(Variable* variable) {
    return node({.op = Op::Variable, .type = variable->type, .variable = variable});
}

Expr* Maker::operation(Op op, Operands operands) {
    return node({.op = op, .type = operands[0]->type, .operands = operands});
}

Expr* Maker::test(Op op, Operands operands) {
    return node({.op = op, .type = booleanType, .operands = std::move(operands)});
}

Stmt* Maker::emit(Stmt stmt) {
    Stmt* added = &program_.stmtNodes.emplace_back(std::move(stmt));
    scope_.body->push_back(added);
    if (!added->isEssential) standIns_[added] = standIn();
    room_ -= added->body.empty() ? 1 : 2;
    return added;
}

Stmt* Maker::emitEssential(Stmt stmt) {
    stmt.isEssential = true;
    return emit(std::move(stmt));
}

/// Whatever `fill` changes in the scope ends with the block.
Body Maker::block(const Fill& fill) {
    Body body;
    Scope outer = scope_;
    scope_.body = &body;
    fill();
    scope_ = std::move(outer);
    return body;
}

/// Students' compilers copy names into quads, C and assembly, so none looks like a temporary, a register, a
/// label or an instruction (as `b` and `j` would).
std::string Maker::variableName() {
    return nthName(variableCount_++,
                   {"a", "c", "d", "e", "g", "h", "m", "n", "p", "q", "r", "u", "v", "w", "x", "y", "z"},
                   "num");
}

/// The name must differ from those of the neighbours, which share the new variable's scope.
std::string Maker::perhapsHidingName(const std::vector<Variable*>& neighbours) {
    if (!sometimes(Feature::HiddenName, 25)) return variableName();
    std::vector<Variable*> outer = scope_.variables;
    std::erase_if(outer, [&](const Variable* it) {
        return it->isReserved || !it->type.is(Kind::Integer) ||
               std::ranges::count(neighbours, it->name, &Variable::name) != 0;
    });
    Variable* hidden = random_.among(outer);
    if (!hidden) return variableName();
    std::erase(scope_.variables, hidden);
    return hidden->name;
}

std::string Maker::subprogramName() {
    const bool isNested = scope_.level > 0;
    if (isNested && sometimes(Feature::RepeatedSubprogramName, 70))
        for (const std::string& name : innerNames_)
            if (!scope_.subprogramNames.contains(name)) return name;
    std::string name = nthName(subprogramCount_++,
                               {"calc", "mix", "scan", "twist", "blend", "tally", "visit", "grow"}, "work");
    if (isNested) innerNames_.push_back(name);
    return name;
}

Variable* Maker::newVariable(std::string name, Type type) {
    Variable* variable = &program_.variableNodes.emplace_back(
        Variable{.name = std::move(name), .type = type, .index = program_.variableNodes.size()});
    const bool isGlobal = !scope_.function || (dialect_.isPascalLike && scope_.function == program_.main);
    owners_[variable] = isGlobal ? nullptr : scope_.function;
    return variable;
}

Variable* Maker::newLocal(std::string name, Type type) {
    Variable* variable = newVariable(std::move(name), type);
    if (scope_.function)
        scope_.function->locals.push_back(variable);
    else
        variable->storage = Storage::Global;
    return variable;
}

void Maker::declare(Variable* variable, Expr* value) {
    emitEssential(
        {.action = Action::Declare, .exprs = value ? Operands{value} : Operands{}, .variable = variable});
    scope_.variables.push_back(variable);
}

bool Maker::mayDeclare() const {
    return scope_.level == 0 || on(Feature::Local);
}

bool Maker::mayRead(const Variable& variable) const {
    if (scope_.level == 0 || variable.storage == Storage::Field) return true;
    const Function* owner = owners_.at(&variable);
    return owner == scope_.function || on(owner ? Feature::OuterVariable : Feature::GlobalRead);
}

bool Maker::mayWrite(const Variable& variable) const {
    if (variable.isReserved) return false;
    if (scope_.level == 0) return true;
    if (variable.storage == Storage::Field) return !scope_.isPure;
    const Function* owner = owners_.at(&variable);
    if (owner && variable.passing == Passing::Value && !on(Feature::AssignedParameter) &&
        std::ranges::count(owner->parameters, &variable) != 0)
        return false;
    if (owner == scope_.function) return true;
    return !scope_.isPure && on(owner ? Feature::OuterVariable : Feature::GlobalWrite);
}

std::vector<Variable*> Maker::readable(Type type) const {
    std::vector<Variable*> found = scope_.variables;
    std::erase_if(found, [&](const Variable* it) { return it->type != type || !mayRead(*it); });
    return found;
}

std::vector<Variable*> Maker::writable(Type type) const {
    std::vector<Variable*> found = scope_.variables;
    std::erase_if(found, [&](const Variable* it) { return it->type != type || !mayWrite(*it); });
    return found;
}

} // namespace floorc::generator::course
