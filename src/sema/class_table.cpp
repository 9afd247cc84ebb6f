// A cycle of bases is reported and cut at once, so every walk from a class to its bases ends.
#include "sema/class_table.h"

#include "sema/name_errors.h"
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void ClassTable::enterClassesOf(const Unit& unit) {
    classes_.clear();
    std::vector<Class*> classes;
    for (Decl* decl : unit.declarations) {
        Class* owner = decl->as<Class>();
        if (!owner) continue;
        owner->id = context_.program.classes.add(owner);
        owner->type = {.kind = Type::Kind::Object, .objectClass = owner};
        classes.push_back(owner);
        if (const auto [first, isNew] = classes_.emplace(owner->name.name.index(), owner); !isNew)
            reportRedeclared(context_, *first->second, *owner);
    }
    members_.resize(context_.program.classes.size());
    for (Class* owner : classes) {
        if (!owner->baseName) continue;
        owner->base = resolve(owner->baseName);
        // It may have any member at all.
        if (!owner->base) context_.doubt(owner->name.name);
    }
    breakCycles(classes);
    for (Class* owner : basesFirst_)
        if (owner->base)
            owner->base->subclasses = context_.program.arena.append(owner->base->subclasses, owner);
}

/// Also puts the classes in order.
void ClassTable::breakCycles(std::span<Class* const> classes) {
    enum class State : std::uint8_t { New, OnPath, Done };
    IdVector<ClassId, State> states(context_.program.classes.size(), State::New);
    basesFirst_.clear();
    for (Class* start : classes) {
        std::vector<Class*> path;
        for (Class* step = start; step && states[step->id] == State::New; step = step->base) {
            states[step->id] = State::OnPath;
            path.push_back(step);
            if (!step->base || states[step->base->id] != State::OnPath) continue;
            context_.report(Code::InheritanceCycle, step->baseName.range, step->name.text());
            context_.doubt(step->name.name);
            step->base = nullptr;
        }
        for (const Class* step : path) states[step->id] = State::Done;
        basesFirst_.insert(basesFirst_.end(), path.rbegin(), path.rend());
    }
}

Class* ClassTable::resolve(Identifier name) const {
    if (const auto found = classes_.find(name.name.index()); found != classes_.end()) return found->second;
    if (!context_.isDoubtful(name.name) && context_.diagnostics.wantsErrorAt(name.range.begin))
        reportUnknownType(context_, name);
    return nullptr;
}

void ClassTable::addField(Variable& field) {
    if (const auto [first, isNew] = members_[field.owner->id].emplace(field.name.name.index(), &field);
        !isNew)
        reportRedeclared(context_, *first->second, field);
}

void ClassTable::addMethod(Function& method) {
    Decl*& entry = members_[method.owner->id][method.name.name.index()];
    if (entry && (!entry->is<Function>() || !context_.traits.allowsOverloading))
        return reportRedeclared(context_, *entry, method);
    if (context_.traits.hasVirtualMethods) findOverridden(method);
    auto* first = static_cast<Function*>(entry);
    addOverload(context_, first, method);
    entry = first;
}

void ClassTable::findOverridden(Function& method) {
    // A field of the same name hides a method, but does not keep it from being overridden.
    Decl* inherited = findMember(method.owner->base, method.name.name);
    while (inherited && !inherited->is<Function>())
        inherited = findMember(inherited->owner->base, method.name.name);
    if (!inherited) return;

    auto& original = inherited->to<Function>();
    const auto agree = [](const Type* a, const Type* b) { return a == b || a->isError() || b->isError(); };
    if (!agree(method.result, original.result) ||
        !std::ranges::equal(method.parameters, original.parameters, agree, &Variable::type, &Variable::type))
        context_.report(Code::BadOverride, method.name.range, method.name.text(), original.owner->name.text())
            .note(Code::DeclaredHere, original.name.range, context_.program.heading(original));
    method.overridden = &original;
    original.isOverridden = true;
}

Decl* ClassTable::findMember(const Class* owner, Name name) const {
    for (; owner; owner = owner->base)
        if (const auto found = members_[owner->id].find(name.index()); found != members_[owner->id].end())
            return found->second;
    return nullptr;
}

} // namespace floorc::sema
