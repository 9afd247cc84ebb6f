#include "editor/describe.h"

#include <fmt/format.h>

namespace floorc::editor {

using namespace ast;

NameKind kindOf(const Decl& decl) {
    if (decl.is<Class>()) return NameKind::Class;
    if (decl.is<Function>()) return decl.owner ? NameKind::Method : NameKind::Function;
    const auto* variable = decl.as<Variable>();
    if (variable && variable->storage == Storage::Parameter) return NameKind::Parameter;
    return decl.owner ? NameKind::Field : NameKind::Variable;
}

std::string describe(const Decl& decl, const Program& program) {
    const std::string_view name = decl.name.text();
    if (const auto* owner = decl.as<Class>()) return fmt::format("class {}", owner->name.text());
    // Where the structure is broken, nothing has been given a type.
    if (program.soundness == Soundness::Broken) return std::string(name);
    if (const auto* function = decl.as<Function>()) {
        if (function->role == Function::Role::Program) return std::string(name);
        const std::string heading = program.heading(*function);
        const bool showsResult =
            !function->isConstructor() && !(program.traits.hasProcedures && function->result->isVoid());
        return showsResult ? heading : heading.substr(program.spell(function->result).size() + 1);
    }
    const auto* variable = decl.as<Variable>();
    if (!variable || variable->type->isError()) return std::string(name);
    if (!variable->type->isArray()) return fmt::format("{} {}", program.spell(variable->type), name);
    return fmt::format("{} {}[{}]", program.spell(variable->type->element), name,
                       variable->length < 0 ? "" : std::to_string(variable->length));
}

std::string describeRole(const Decl& decl) {
    if (const auto* owner = decl.as<Class>())
        return owner->baseName ? fmt::format("a class derived from {}", owner->baseName.text()) : "a class";
    if (const auto* function = decl.as<Function>()) {
        if (function->role == Function::Role::Program) return "the main program";
        if (function->builtin != Builtin::None) return "a function of the library";
        if (decl.owner)
            return fmt::format("a {} of {}", function->isConstructor() ? "constructor" : "method",
                               decl.owner->name.text());
        const bool isNested = function->parent && function->parent->role != Function::Role::Program;
        return isNested ? fmt::format("a subprogram of {}", function->parent->name.text()) : "a subprogram";
    }
    if (decl.owner) return fmt::format("a field of {}", decl.owner->name.text());
    const auto* variable = decl.as<Variable>();
    if (!variable || !variable->function || variable->function->role == Function::Role::Program)
        return "a global variable";
    const std::string_view function = variable->function->name.text();
    if (variable->storage != Storage::Parameter) return fmt::format("a local variable of {}", function);
    constexpr std::string_view modes[] = {"value", "reference", "copy"};
    return fmt::format("a parameter of {}, passed by {}", function,
                       modes[static_cast<int>(variable->type->isArray() ? Mode::Reference : variable->mode)]);
}

} // namespace floorc::editor
