// A function's own variable is made when it is declared. The alias for a non-local one is made at its first
// use.
#include "lower/storage/environment.h"

namespace floorc::lower {

using ast::Effects;
using tac::Operand;
using tac::Type;

Operand Environment::newVariable(const ast::Variable& variable) {
    const Operand operand =
        context_.newNamed(context_.shared.valueType(variable.type), std::string(variable.name.text()));
    context_.function.variables[operand.var()].isByte = context_.shared.storedType(variable.type) == Type::I8;
    const bool isOwn =
        context_.source && variable.function == context_.source && variable.storage != ast::Storage::Static;
    const bool isPrivate = isOwn && !variable.isShared;
    changedBy_.resize(context_.function.variables.size(), ast::Effects::None);
    changedBy_[operand.var()] = isPrivate ? ast::Effects::Assigns : ast::Effects::Calls;
    if (isOwn) context_.shared.locations[variable.id].value = operand;
    return operand;
}

void Environment::newAlias(const ast::Variable& parameter, tac::Alias::Kind kind, Operand address) {
    const tac::VarId alias = newVariable(parameter).var();
    context_.function.scope.aliases.push_back({kind, alias, address});
    changedBy_[alias] = Effects::Calls;
}

Operand Environment::scalarOf(const ast::Variable& variable) {
    const Operand location = context_.shared.locations[variable.id].value;
    if (variable.function == context_.source && !location.isGlobal()) return location;
    Operand& alias = nonLocals_[variable.id.index()];
    if (alias) return alias;
    alias = newVariable(variable);
    if (!location.isGlobal()) debug_.describe(variable, {alias});
    if (location.isGlobal())
        context_.function.scope.aliases.push_back({tac::Alias::Kind::Global, alias.var(), location});
    else
        context_.function.scope.aliases.push_back({tac::Alias::Kind::Outer, alias.var(),
                                                   Operand::addressOf(location.var()),
                                                   ModuleBuilder::idOf(*variable.function)});
    return alias;
}

Place Environment::placeOf(const ast::Variable& variable, Operand object) {
    if (variable.storage != ast::Storage::Field) return {.variable = scalarOf(variable)};
    return {.address = object,
            .offset = variable.offset,
            .stored = context_.shared.storedType(variable.type),
            .region = context_.shared.regionOf(variable)};
}

Array Environment::arrayOf(const ast::Variable& variable, Operand object) {
    if (variable.storage == ast::Storage::Field)
        return {offsetFrom(context_, object, variable.offset), int32(variable.length),
                context_.shared.regionOf(variable)};
    const StorageLocation& location = context_.shared.locations[variable.id];
    return {location.value, location.length};
}

Operand Environment::hold(Operand operand, Effects later) {
    if (context_.program.traits.readsVariablesLate || !operand.isVariable() ||
        !changedBy_.contains(operand.var()))
        return operand;
    const Effects danger = changedBy_[operand.var()];
    return danger != Effects::None && later >= danger ? context_.out.snapshot(operand) : operand;
}

} // namespace floorc::lower
