// Classes: their bases, members, constructors and layout.
#include "sema/checker.h"

namespace floorc::sema {

using namespace ast;
using diag::Code;

namespace {

bool hasInitialiser(const Decl* member) {
    return member->is<Variable>() && member->to<Variable>().initialiser;
}

} // namespace

void Checker::declareClasses(const Unit& unit) {
    classes_.clear();
    std::vector<Class*> classes;
    for (Decl* decl : unit.declarations) {
        Class* owner = decl->as<Class>();
        if (!owner) continue;
        owner->id = program_.classes.add(owner);
        owner->type = {.kind = Type::Kind::Object, .objectClass = owner};
        classes.push_back(owner);
        if (const auto [first, isNew] = classes_.emplace(owner->name.name.index(), owner); !isNew)
            reportRedeclared(*first->second, *owner);
    }
    members_.resize(program_.classes.size());
    for (Class* owner : classes) {
        if (!owner->baseName) continue;
        owner->base = resolveClass(owner->baseName);
        // It may have any member at all.
        if (!owner->base) doubtful_.insert(owner->name.name.index());
    }
    breakCycles(classes);
    for (Class* owner : basesFirst_) {
        if (owner->base) owner->base->subclasses = program_.arena.append(owner->base->subclasses, owner);
        declareMembers(*owner);
    }
}

/// Also puts the classes in order.
void Checker::breakCycles(std::span<Class* const> classes) {
    enum class State : std::uint8_t { New, OnPath, Done };
    IdVector<ClassId, State> states(program_.classes.size(), State::New);
    basesFirst_.clear();
    for (Class* start : classes) {
        std::vector<Class*> path;
        for (Class* step = start; step && states[step->id] == State::New; step = step->base) {
            states[step->id] = State::OnPath;
            path.push_back(step);
            if (!step->base || states[step->base->id] != State::OnPath) continue;
            report(Code::InheritanceCycle, step->baseName.range, step->name.text());
            doubtful_.insert(step->name.name.index());
            step->base = nullptr;
        }
        for (const Class* step : path) states[step->id] = State::Done;
        basesFirst_.insert(basesFirst_.end(), path.rbegin(), path.rend());
    }
}

void Checker::declareMembers(Class& owner) {
    for (Decl* member : owner.members) {
        member->owner = &owner;
        if (Function* function = member->as<Function>()) {
            declareMemberFunction(owner, *function);
            continue;
        }
        auto& field = member->to<Variable>();
        field.storage = Storage::Field;
        prepareVariable(field);
        if (const auto [first, isNew] = members_[owner.id].emplace(field.name.name.index(), &field); !isNew)
            reportRedeclared(*first->second, field);
    }
    const bool needsWork =
        (owner.base && owner.base->constructors) || std::ranges::any_of(owner.members, hasInitialiser);
    if (!owner.constructors && needsWork) addImpliedConstructor(owner);
}

void Checker::declareMemberFunction(Class& owner, Function& function) {
    const Identifier name = function.name;
    const bool isNamedAsConstructor = name.name == owner.name.name && traits_.hasConstructors;
    if (isNamedAsConstructor && !function.isConstructor()) {
        const Range type{function.range.begin, name.range.begin};
        report(Code::ConstructorWithType, function.resultName.name.range).fix(type, "");
        function.role = Function::Role::Constructor;
        function.resultName.basic = errorType;
    } else if (isNamedAsConstructor && function.access == Access::Private) {
        report(Code::PrivateConstructor, name.range);
    }
    prepareFunction(function);
    if (!function.body) report(Code::MemberWithoutBody, name.range, name.text());
    if (function.isConstructor()) return addOverload(owner.constructors, function);

    Decl*& slot = members_[owner.id][function.name.name.index()];
    if (slot && (!slot->is<Function>() || !traits_.allowsOverloading))
        return reportRedeclared(*slot, function);
    if (traits_.hasVirtualMethods) findOverridden(function);
    auto* first = static_cast<Function*>(slot);
    addOverload(first, function);
    slot = first;
}

void Checker::addImpliedConstructor(Class& owner) {
    auto& constructor = *program_.arena.make<Function>();
    constructor.role = Function::Role::Constructor;
    constructor.name = owner.name;
    constructor.range = owner.name.range;
    constructor.owner = &owner;
    constructor.resultName.basic = voidType;
    constructor.body = program_.arena.make<Block>();
    constructor.body->range = owner.name.range;
    prepareFunction(constructor);
    owner.constructors = &constructor;
    owner.members = program_.arena.append(owner.members, &constructor);
}

void Checker::checkClass(Class& owner) {
    class_ = &owner;
    for (Decl* member : owner.members) {
        if (Variable* field = member->as<Variable>()) {
            checkSize(*field);
            checkInitialiser(*field);
        }
    }
    for (Decl* member : owner.members)
        if (Function* function = member->as<Function>()) checkFunction(*function);
    class_ = nullptr;
}

/// Finds the statement `Base::Base(...);`, or else makes the call that it would have been.
void Checker::findBaseCall(Function& constructor) {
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
        constructor.baseCall = program_.arena.make<Call>();
        constructor.baseCall->range = constructor.name.range;
        constructor.baseCall->callee = program_.arena.make<NameRef>();
        constructor.baseCall->function = plain;
        constructor.baseCall->type = voidType;
    }
}

void Checker::checkBaseIsConstructed(const Function& constructor) {
    const Class* base = constructor.owner->base;
    if (base && base->constructors && !constructor.baseCall && !isDoubtful(base->name.name))
        report(Code::NoBaseConstructor, constructor.name.range, constructor.name.text(), base->name.text());
}

/// A field is aligned to its size, and a base's fields come first, so an object is also an object of its
/// base.
void Checker::layOut(Class& owner) {
    owner.size = owner.base ? owner.base->size : owner.hasTable ? program_.settings.wordBits / 8 : 0;
    owner.holdsPointers = owner.base && owner.base->holdsPointers;
    for (Decl* member : owner.members) {
        Variable* field = member->as<Variable>();
        if (!field) continue;
        const Type* held = field->type->isArray() ? field->type->element : field->type;
        const int alignment = program_.sizeOf(held);
        owner.holdsPointers |= held->isInHeap();
        owner.size = (owner.size + alignment - 1) / alignment * alignment;
        field->offset = static_cast<std::int32_t>(owner.size);
        checkFitsTarget(*field, owner.size, "an object");
    }
}

Decl* Checker::findMember(const Class* owner, Name name) const {
    for (; owner; owner = owner->base)
        if (const auto found = members_[owner->id].find(name.index()); found != members_[owner->id].end())
            return found->second;
    return nullptr;
}

Decl* Checker::resolveMember(NameRef& reference) {
    const Identifier name = reference.name;
    const Class* owner = class_;
    if (reference.object) {
        const Type* type = checkValue(*reference.object);
        if (Variable* variable = variableOf(*reference.object)) variable->needsValue = true;
        if (!type->isObject()) {
            resolveOfNonObject(reference);
            return nullptr;
        }
        owner = type->objectClass;
    }
    if (reference.qualifier) {
        const Class* named = resolveClass(reference.qualifier);
        if (!named) return nullptr;
        if (!owner || owner->distanceTo(*named) < 0) {
            if (!owner)
                report(Code::MemberWithoutObject, reference.range, name.text(), named->name.text());
            else if (!isDoubtful(owner->name.name))
                report(Code::NotABase, reference.qualifier.range, named->name.text(), owner->name.text());
            return nullptr;
        }
        owner = named;
    }
    Decl* member = findMember(owner, name.name);
    if (!member && !isDoubtful(name.name) && diagnostics_.wantsErrorAt(name.range.begin))
        reportNoMember(*owner, name);
    return member;
}

void Checker::resolveOfNonObject(NameRef& reference) {
    const Type* type = reference.object->type;
    const Identifier name = reference.name;
    constexpr std::string_view length = "length";
    reference.isLength = type->isHeapArray() && name.text() == length;
    if (type->isHeapArray() && !reference.isLength)
        report(Code::NoSuchMethodWithGuess, name.range, "an array", name.text(), length)
            .fix(name.range, length);
    else if (!type->isHeapArray() && !type->isError())
        report(Code::NotAnObject, reference.object->range, spell(type), name.text());
}

void Checker::reportNoMember(const Class& owner, Identifier name) {
    SpellingGuess guess(name.text());
    for (const Class* step = &owner; step; step = step->base) {
        if (step->baseName && !step->base) return;
        for (const Decl* member : step->members) guess.consider(member->name.text());
    }
    if (guess)
        report(Code::NoSuchMemberWithGuess, name.range, owner.name.text(), name.text(), guess.best(),
               guess.explanation())
            .fix(name.range, guess.best());
    else
        report(Code::NoSuchMember, name.range, owner.name.text(), name.text());
}

void Checker::checkAccess(const Decl& member, Identifier use) {
    if (!member.owner || member.access == Access::Public || member.owner == class_) return;
    report(Code::PrivateMember, use.range, use.text(), member.owner->name.text())
        .note(Code::PrivateByDefault, member.name.range, use.text());
}

} // namespace floorc::sema
