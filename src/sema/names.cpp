// Finding what a name means.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void Checker::declare(Decl& decl) {
    const Scopes::Binding* binding = scopes_.find(decl.name.name);
    if (binding && binding->depth == scopes_.depth())
        reportRedeclared(*binding->decl, decl);
    else
        scopes_.bind(decl);
}

void Checker::reportRedeclared(const Decl& first, const Decl& second) {
    if (second.name.range.begin < first.name.range.begin) return reportRedeclared(second, first);
    if (isDoubtful(first.name.name) && program_.soundness != Soundness::Whole) return;
    report(Code::Redeclared, second.name.range, second.name.text())
        .note(Code::DeclaredHere, first.name.range, first.name.text());
    // Uses of the name may be meant for either.
    if (!first.is<Variable>() || !second.is<Variable>() ||
        first.to<Variable>().type != second.to<Variable>().type)
        doubtful_.insert(first.name.name.index());
}

/// Null if the name is unknown or in doubt, which has then been dealt with.
Decl* Checker::resolve(NameRef& reference) {
    Decl* decl =
        reference.object || reference.qualifier ? resolveMember(reference) : resolvePlain(reference.name);
    return isDoubtful(reference.name.name) ? nullptr : decl;
}

Decl* Checker::resolvePlain(Identifier name) {
    const Scopes::Binding* binding = scopes_.find(name.name);
    if (binding && binding->depth > fileDepth) return binding->decl;
    if (Decl* member = findMember(class_, name.name)) return member;
    if (binding) return binding->decl;
    noteUnknown(name);
    return nullptr;
}

Class* Checker::resolveClass(Identifier name) {
    return resolveNamedType(name)->objectClass;
}

const Type* Checker::resolveType(const TypeName& typeName) {
    const Type* type = typeName.basic ? typeName.basic : resolveNamedType(typeName.name);
    if (type->isVoid() && typeName.levels > 0) {
        report(Code::VoidElements, typeName.name.range, spell(type));
        return errorType;
    }
    for (int level = 0; level < typeName.levels; ++level) type = program_.arrayOf(type, typeName.container);
    return type;
}

const Type* Checker::resolveNamedType(Identifier name) {
    if (const auto found = classes_.find(name.name.index()); found != classes_.end())
        return &found->second->type;
    if (!isDoubtful(name.name) && diagnostics_.wantsErrorAt(name.range.begin)) reportUnknownType(name);
    return errorType;
}

} // namespace floorc::sema
