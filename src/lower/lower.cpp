// A program is lowered in this order: its globals, its functions, the variants of those that its calls ask
// for, and its entry.
#include "lower/lower.h"

#include "lower/translate/function.h"

namespace floorc::lower {
namespace {

/// Gives each global its memory, and returns those whose initialisers have to run.
std::vector<const ast::Variable*> addGlobals(ModuleBuilder& shared) {
    std::vector<const ast::Variable*> toRun;
    // Once an initialiser has called a function, that could have seen a later global still at zero.
    bool hasCalled = false;
    for (const ast::Variable* variable : shared.program.variables) {
        if (variable->storage != ast::Storage::Global) continue;
        shared.addStatic(*variable);
        if (shared.describer)
            shared.module.symbols.push_back(
                shared.describer->describe(*variable, shared.locations[variable->id]));
        if (!variable->initialiser || (!hasCalled && shared.initialiseStatic(*variable))) continue;
        toRun.push_back(variable);
        hasCalled |= variable->initialiser->effects != ast::Effects::None;
    }
    return toRun;
}

} // namespace

tac::Module lower(const ast::Program& program, Symbols symbols) {
    ModuleBuilder shared(program);
    if (symbols == Symbols::Keep) shared.describer.emplace(program, shared.module);
    const std::vector<const ast::Variable*> globals = addGlobals(shared);
    for (const ast::Function* source : program.functions) {
        tac::Function function = lowerFunction(shared, *source);
        shared.module.functions[ModuleBuilder::idOf(*source)] = std::move(function);
    }
    // Building one variant can ask for more.
    for (std::size_t index = 0; index < shared.variants.size(); ++index) {
        const Variant variant = shared.variants[index];
        tac::Function function = lowerFunction(shared, *variant.source, variant.modes);
        shared.module.functions[variant.id] = std::move(function);
    }
    if (program.main && program.main->role != ast::Function::Role::Program)
        shared.module.functions.add(lowerEntry(shared, globals));
    return std::move(shared.module);
}

} // namespace floorc::lower
