// The outermost names are kept here as well as in the scopes, since a `global` line looks past whatever hides
// them, and may add one while inner scopes are open.
#include "sema/globals.h"

#include "base/indentation.h"
#include "sema/name_errors.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

Variable* Globals::add(Decl& decl) {
    Entry& entry = outermost_.try_emplace(decl.name.name.index(), Entry{&decl}).first->second;
    if (!entry.isImplied) return nullptr;
    if (!decl.is<Variable>()) {
        reportRedeclared(context_, *entry.decl, decl);
        return nullptr;
    }
    entry.isImplied = false;
    entry.decl->to<Variable>().restatedAs = decl.name;
    return entry.decl->as<Variable>();
}

void Globals::resolve(GlobalName& name, Function& function) {
    name.function = &function;
    Decl* decl = find(name.name.name);
    name.variable = decl ? decl->as<Variable>() : &imply(name.name);
    if (!name.variable)
        context_.report(Code::GlobalNamesFunction, name.range, name.name.text())
            .note(Code::DeclaredHere, decl->name.range, name.name.text());
}

Variable& Globals::imply(Identifier name) {
    Program& program = context_.program;
    const std::string_view word = context_.traits.words.declaration;
    if (!context_.isDoubtful(name.name)) {
        const Location top = program.sources.fileAt(name.range.begin).start();
        context_.report(Code::UndeclaredGlobal, name.range, name.text(), word)
            .fix({top, top}, fmt::format("{} {}\n", word, name.text()));
    }
    auto& variable = *program.arena.make<Variable>();
    variable.name = name;
    variable.range = name.range;
    variable.type = variable.typeName.basic = integerType;
    variable.function = program.main;
    variable.id = program.variables.add(&variable);
    outermost_[name.name.index()] = {&variable, true};
    implied_.push_back(&variable);
    return variable;
}

void Globals::addImpliedTo(Function& main) {
    for (Variable* variable : implied_)
        if (outermost_.at(variable->name.name.index()).isImplied)
            main.locals = context_.program.arena.append(main.locals, variable);
}

Decl* Globals::find(Name name) const {
    const auto found = outermost_.find(name.index());
    return found == outermost_.end() ? nullptr : found->second.decl;
}

Decl* Globals::checkUse(Decl& found, Identifier use, const Function& function) {
    const GlobalName* line = found.as<GlobalName>();
    if (!line && !found.is<Variable>()) return &found;
    Variable* variable = line ? line->variable : found.as<Variable>();
    const bool isAllowed =
        line ? line->function == &function : variable->function != context_.program.main || !function.parent;
    if (isAllowed || !variable || context_.isDoubtful(use.name)) return variable;
    if (missingLines_.emplace(function.id.index(), use.name.index()).second) {
        const Location start = function.body->range.begin;
        context_.report(Code::NeedsGlobalLine, use.range, use.text(), function.name.text())
            .fix({start, start}, fmt::format("global {}\n{}", use.text(),
                                             indentationAt(context_.program.sources.fileAt(start), start)));
    }
    return variable;
}

} // namespace floorc::sema
