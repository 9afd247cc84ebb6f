// Every part of the translation of one function needs the same few things: the module, the function of the
// source, and the TAC function that it is becoming. They are kept together here. What only one part needs is
// kept in that part.
#pragma once

#include "lower/emitter.h"
#include "lower/module_builder.h"

namespace floorc::lower {

struct FunctionContext {
    FunctionContext(ModuleBuilder& shared, const ast::Function* source) : shared(shared), source(source) {}
    /// `out` refers to `function`, so a copy would write into the original.
    FunctionContext(const FunctionContext&) = delete;
    FunctionContext& operator=(const FunctionContext&) = delete;

    ModuleBuilder& shared;
    const ast::Program& program = shared.program;
    /// Null for the program's entry, which is not in the source.
    const ast::Function* source;
    tac::Function function{};
    Emitter out{function};

    bool hasChecks() const { return program.settings.hasChecks && !program.traits.isRuntime; }
    /// If it has, a goto may skip a declaration.
    bool hasLabels() const { return source && source->labelCount > 0; }

    void setLine(Location location) { out.line = shared.lineAt(location); }
    tac::Operand lineOperand() const { return int32(out.line); }
    tac::Operand word(std::int64_t value) const { return tac::Operand::integer(shared.module.word, value); }
    /// A new TAC variable that has a name, unlike a temporary.
    tac::Operand newNamed(tac::Type type, std::string name) {
        return function.use(function.variables.add({type, function.names.add(std::move(name))}));
    }
    /// Calls a routine of the runtime, and gives its result if it has one.
    tac::Operand callRoutine(tac::Routine routine, const tac::Operands& arguments) {
        return shared.call(out, routine, arguments);
    }
};

} // namespace floorc::lower
