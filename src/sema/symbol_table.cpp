// Scopes and ClassTable store the names. The rules about which may be declared, and which hides which, are
// here.
#include "sema/symbol_table.h"

#include "sema/name_errors.h"
#include "sema/overloads.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

void SymbolTable::declare(Decl& decl) {
    const Scopes::Binding* binding = scopes_.find(decl.name.name);
    if (binding && binding->depth == scopes_.depth())
        reportRedeclared(context_, *binding->decl, decl);
    else
        scopes_.bind(decl);
}

void SymbolTable::declareVariable(Variable& variable) {
    const Scopes::Binding* earlier = scopes_.find(variable.name.name);
    // With an unknown type, it may be no declaration at all.
    if (!earlier || (!variable.type->isError() && !context_.traits.toleratesRedeclaration))
        return declare(variable);
    if (earlier->depth == scopes_.depth() && context_.traits.toleratesRedeclaration)
        context_.report(Code::HidesInSameBlock, variable.name.range, variable.name.text())
            .note(Code::DeclaredHere, earlier->decl->name.range, variable.name.text());
    scopes_.bind(variable);
}

void SymbolTable::declareFunction(Function& function) {
    Scopes::Binding* binding = scopes_.find(function.name.name);
    if (binding && binding->depth < fileDepth && scopes_.depth() == fileDepth &&
        context_.traits.reservesLibraryNames)
        context_.report(Code::LibraryName, function.name.range, function.name.text());
    if (!context_.traits.allowsOverloading || !binding || binding->depth != scopes_.depth() ||
        !binding->decl->is<Function>())
        return declare(function);
    Function* first = binding->decl->as<Function>();
    addOverload(context_, first, function);
    binding->decl = first;
}

Decl* SymbolTable::find(Name name) {
    const Scopes::Binding* binding = scopes_.find(name);
    if (binding && binding->depth > fileDepth) return binding->decl;
    if (Decl* member = classes_.findMember(currentClass_, name)) return member;
    return binding ? binding->decl : globals_.find(name);
}

const Type* SymbolTable::resolveType(const TypeName& typeName) {
    const Type* type = typeName.basic;
    if (!type) {
        const Class* named = classes_.resolve(typeName.name);
        type = named ? &named->type : errorType;
    }
    if (type->isVoid() && typeName.levels > 0) {
        context_.report(Code::VoidElements, typeName.name.range, context_.spell(type));
        return errorType;
    }
    for (int level = 0; level < typeName.levels; ++level)
        type = context_.program.arrayOf(type, typeName.container);
    return type;
}

void SymbolTable::checkAccess(const Decl& member, Identifier use) {
    if (!member.owner || member.access == Access::Public || member.owner == currentClass_) return;
    context_.report(Code::PrivateMember, use.range, use.text(), member.owner->name.text())
        .note(Code::PrivateByDefault, member.name.range, use.text());
}

} // namespace floorc::sema
