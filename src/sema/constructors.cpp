// The call of a base's constructor can be left out only if the base has one without parameters.
#include "sema/constructors.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

bool hasInitialiser(const Decl* member) {
    return member->is<Variable>() && member->to<Variable>().initialiser;
}

} // namespace

bool needsImpliedConstructor(const Class& owner) {
    if (owner.constructors) return false;
    return (owner.base && owner.base->constructors) || std::ranges::any_of(owner.members, hasInitialiser);
}

Function& addImpliedConstructor(Context& context, Class& owner) {
    auto& constructor = *context.program.arena.make<Function>();
    constructor.role = Function::Role::Constructor;
    constructor.name = owner.name;
    constructor.range = owner.name.range;
    constructor.owner = &owner;
    constructor.resultName.basic = voidType;
    constructor.body = context.program.arena.make<Block>();
    constructor.body->range = owner.name.range;
    owner.constructors = &constructor;
    owner.members = context.program.arena.append(owner.members, &constructor);
    return constructor;
}

void findBaseCall(Context& context, Function& constructor) {
    Class* base = constructor.owner->base;
    if (!base) return;
    const List<Stmt*> statements = constructor.body->statements;
    Evaluate* first = statements.empty() ? nullptr : statements[0]->as<Evaluate>();
    Call* call = first ? first->expr->as<Call>() : nullptr;
    if (call && !call->callee->object && call->callee->qualifier.name == base->name.name &&
        call->callee->name.name == base->name.name) {
        constructor.baseCall = call;
        return;
    }
    Function* plain = base->constructors;
    while (plain && !plain->parameters.empty()) plain = plain->nextOverload;
    if (plain) {
        constructor.baseCall = context.program.arena.make<Call>();
        constructor.baseCall->range = constructor.name.range;
        constructor.baseCall->callee = context.program.arena.make<NameRef>();
        constructor.baseCall->function = plain;
        constructor.baseCall->type = voidType;
    }
}

void checkBaseIsConstructed(Context& context, const Function& constructor) {
    const Class* base = constructor.owner->base;
    if (base && base->constructors && !constructor.baseCall && !context.isDoubtful(base->name.name))
        context.report(Code::NoBaseConstructor, constructor.name.range, constructor.name.text(),
                       base->name.text());
}

} // namespace floorc::sema
