// A plain name is looked up in the symbol table. `object.name` and `Class::name` are looked up in a class.
#include "sema/names.h"

#include "sema/name_errors.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

/// Apart from objects, only an array on the heap has a member, which is its length.
void resolveOfNonObject(Context& context, NameRef& reference) {
    const Type* type = reference.object->type;
    const Identifier name = reference.name;
    constexpr std::string_view length = "length";
    reference.isLength = type->isHeapArray() && name.text() == length;
    if (type->isHeapArray() && !reference.isLength)
        context.report(Code::NoSuchMethodWithGuess, name.range, "an array", name.text(), length)
            .fix(name.range, length);
    else if (!type->isHeapArray() && !type->isError())
        context.report(Code::NotAnObject, reference.object->range, context.spell(type), name.text());
}

} // namespace

Decl* NameResolver::resolve(NameRef& reference) {
    Decl* decl =
        reference.object || reference.qualifier ? resolveMember(reference) : resolvePlain(reference.name);
    return context_.isDoubtful(reference.name.name) ? nullptr : decl;
}

Decl* NameResolver::resolvePlain(Identifier name) {
    Decl* decl = symbols_.find(name.name);
    if (!decl) unknown_.add(name, current_.function());
    if (!decl || !context_.traits.needsGlobalLines) return decl;
    return symbols_.globals().checkUse(*decl, name, *current_.function());
}

Decl* NameResolver::resolveMember(NameRef& reference) {
    const Identifier name = reference.name;
    const Class* owner = symbols_.currentClass();
    if (reference.object) {
        const Type* type = reference.object->type;
        if (Variable* variable = variableOf(*reference.object)) variable->needsValue = true;
        if (!type->isObject()) {
            resolveOfNonObject(context_, reference);
            return nullptr;
        }
        owner = type->objectClass;
    }
    if (reference.qualifier) {
        const Class* named = symbols_.classes().resolve(reference.qualifier);
        if (!named) return nullptr;
        if (!owner || owner->distanceTo(*named) < 0) {
            if (!owner)
                context_.report(Code::MemberWithoutObject, reference.range, name.text(), named->name.text());
            else if (!context_.isDoubtful(owner->name.name))
                context_.report(Code::NotABase, reference.qualifier.range, named->name.text(),
                                owner->name.text());
            return nullptr;
        }
        owner = named;
    }
    Decl* member = symbols_.classes().findMember(owner, name.name);
    if (!member && !context_.isDoubtful(name.name) && context_.diagnostics.wantsErrorAt(name.range.begin))
        reportNoMember(context_, *owner, name);
    return member;
}

const Type* NameResolver::resolveVariable(NameRef& reference, Use use) {
    Decl* decl = resolve(reference);
    if (!decl) return reference.isLength ? integerType : errorType;
    Variable* variable =
        decl->is<Function>() ? resultOf(decl->to<Function>(), reference, use) : decl->as<Variable>();
    if (!variable) return errorType;
    symbols_.checkAccess(*variable, reference.name);
    reference.variable = variable;
    variable->isUsed = true;
    variable->isUsedInOwnInitialiser |= variable == initialised_;
    variable->isShared |= variable->function != current_.function();
    // A variable that is never assigned is a usual way to write null, or an empty list.
    const Type* held = variable->type->isArray() ? variable->type->element : variable->type;
    variable->needsValue |= use == Use::Read && !held->isNullable() && !held->isList();
    return variable->type;
}

/// A function's name without a call can only be the target of the assignment that sets its result.
Variable* NameResolver::resultOf(const Function& function, const NameRef& reference, Use use) {
    const Identifier name = reference.name;
    const Function* around = current_.function();
    while (around && around != &function) around = around->parent;
    const bool takesNothing = function.parameters.empty() && !function.nextOverload;
    if (around && function.resultVariable) {
        if (use == Use::Assign) return function.resultVariable;
        context_.report(Code::ResultRead, name.range, name.text());
    } else if (use == Use::Assign && !function.result->isVoid()) {
        context_.report(Code::FunctionAssigned, name.range, name.text(),
                        context_.traits.assignsResultToName ? "" : ", by 'return'");
    } else if (use != Use::Read || (function.result->isVoid() && context_.traits.hasProcedures)) {
        context_.report(Code::FunctionAsValue, name.range, name.text(),
                        function.result->isVoid() && context_.traits.hasProcedures
                            ? context_.traits.words.procedure
                            : "function");
    } else if (takesNothing) {
        context_.report(Code::FunctionNotCalled, name.range, name.text(), "'()'")
            .fix(name.range.atEnd(), "()");
    } else {
        context_.report(Code::FunctionNotCalled, name.range, name.text(), "its arguments in '(' and ')'");
    }
    return nullptr;
}

} // namespace floorc::sema
