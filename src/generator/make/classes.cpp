// Classes and objects. A field may hold an object of an earlier class, and is filled when its own object is
// made.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

/// Those that can be named here, other than `next`.
std::vector<Variable*> Maker::fieldsOf(const Class& it) const {
    std::vector<Variable*> fields;
    for (const Class* level = &it; level; level = level->base)
        for (const Stmt* declaration : level->fields)
            if (std::ranges::count(fields, declaration->variable->name, &Variable::name) == 0)
                fields.push_back(declaration->variable);
    std::erase_if(fields, [&](const Variable* field) {
        return field == it.next ||
               (field->isPrivate && (field->owner != context_.owner || field->owner != &it));
    });
    return fields;
}

/// Without those that a subclass hides or overrides.
std::vector<Function*> Maker::methodsOf(const Class& it) const {
    std::vector<Function*> methods;
    for (const Class* level = &it; level; level = level->base)
        for (Function* method : level->methods)
            if (std::ranges::count(methods, method->name, &Function::name) == 0) methods.push_back(method);
    return methods;
}

Type Maker::objectType() {
    return {Kind::Object, random_.among(readyClasses_)};
}

/// An object of the class, or of a subclass.
Expr* Maker::object(Type type, int depth) {
    std::vector<const Class*> kinds = readyClasses_;
    std::erase_if(kinds, [&](const Class* it) { return !derivesFrom(it, type.objectClass); });
    const Class* kind = random_.among(kinds);
    if (kind == context_.owner && dialect_.classes == Classes::Virtual && random_.chance(40))
        return node({.op = Op::Self, .type = {Kind::Object, kind}});
    if (Expr* called =
            depth > 0 && allowsEffects() && random_.chance(20) ? anyCall(type, depth - 1) : nullptr)
        return called;
    Expr* found = random_.chance(depth > 0 ? 50 : 90) ? place({Kind::Object, kind}, false) : nullptr;
    return found ? found : construct(*kind, depth - 1);
}

Expr* Maker::construct(const Class& it, int depth) {
    if (it.factory) return call(it.factory, depth);
    Expr* made = call(random_.among(it.constructors), depth);
    made->op = Op::New;
    made->type = {Kind::Object, &it};
    return made;
}

Variable* Maker::addField(Class& it, std::string name, Type type) {
    Variable* variable = newVariable(std::move(name), type, Storage::Field);
    variable->index = it.fieldCount++;
    variable->owner = &it;
    Stmt& declaration =
        program_.stmtNodes.emplace_back(Stmt{.action = Action::Declare, .variable = variable});
    if (dialect_.isCppLike && type.isArray()) declaration.exprs = {newArray(type)};
    if (dialect_.isCppLike && type.isScalar() && random_.chance(50)) declaration.exprs = {anyConstant(type)};
    it.fields.push_back(&declaration);
    return variable;
}

void Maker::addFields(Class& it) {
    if (!it.base) it.next = addField(it, "next", {Kind::Object, &it});
    const std::vector<Variable*> inherited = it.base ? fieldsOf(*it.base) : std::vector<Variable*>();
    if (const Variable* hidden = random_.among(inherited);
        hidden && hidden->type.isScalar() && random_.chance(30))
        addField(it, hidden->name, scalarType());
    addField(it, freshName(Role::Scalar), integerType);
    for (std::int64_t count = random_.between(0, 2); count > 0; --count) {
        if (random_.chance(20)) {
            const Type type{scalarType().kind, nullptr, 1, shortLength_};
            addField(it, freshName(Role::Array), type);
        } else if (!readyClasses_.empty() && random_.chance(25)) {
            const Type type = objectType();
            addField(it, freshName(Role::Object), type);
        } else {
            const Type type = scalarType();
            Variable* added = addField(it, freshName(Role::Scalar), type);
            added->isPrivate = dialect_.isCppLike && random_.chance(30);
        }
    }
}

void Maker::makeConstructor(Class& it, std::int64_t parameterCount) {
    Function* constructor = newFunction(it.name, Type());
    constructor->owner = &it;
    for (; parameterCount > 0; --parameterCount) {
        const Type type = scalarType();
        addParameter(*constructor, freshName(Role::Scalar), type);
    }
    inFunction(*constructor, [&] {
        context_.isQuiet = true;
        if (it.base) {
            Function* chosen = random_.among(it.base->constructors);
            constructor->baseCall = call(chosen, 1);
            constructor->baseCall->isQualified = !chosen->parameters.empty() || random_.chance(30);
        }
        for (Variable* member : fieldsOf(it)) {
            if (member->owner == &it && (!member->type.isScalar() || random_.chance(70)))
                populate(use(member));
            reveal(member);
        }
    });
    constructor->isFinished = true;
    it.constructors.push_back(constructor);
}

void Maker::makeFactory(Class& it) {
    const Type type{Kind::Object, &it};
    Function* factory = newFunction("make" + it.name, type);
    addParameter(*factory, freshName(Role::Scalar), integerType);
    inFunction(*factory, [&] {
        context_.isQuiet = true;
        Variable* made = declareReserved(Role::Object, node({.op = Op::New, .type = type}));
        context_.variables.pop_back();
        // Hidden fields are scalars, and stay zero.
        for (Variable* member : fieldsOf(it))
            if (!member->type.isScalar() || random_.chance(80)) populate(field(use(made), member));
        give(use(made))->isEssential = true;
    });
    factory->isFinished = true;
    program_.functions.push_back(it.factory = factory);
}

void Maker::makeMethods(Class& it) {
    const std::vector<Function*> inherited = it.base ? methodsOf(*it.base) : std::vector<Function*>();
    for (const Function* original : inherited) {
        if (random_.chance(35)) continue;
        Function* method = newFunction(original->name, original->result);
        method->parameters.clear();
        for (const Variable* parameter : original->parameters) {
            Variable* copy = addParameter(*method, parameter->name, parameter->type);
            copy->passing = parameter->passing;
            copy->isReserved = parameter->isReserved;
            copy->range = parameter->range;
        }
        it.methods.push_back(method);
    }
    for (std::int64_t count = random_.between(it.base ? 0 : 1, it.base ? 1 : 2); count > 0; --count)
        it.methods.push_back(newSignature(false));

    block([&] {
        for (Variable* member : fieldsOf(it)) reveal(member);
        for (Function* method : methodsOf(it)) context_.functions.push_back(method);
        if (dialect_.isCppLike)
            context_.functions.insert(context_.functions.end(), inherited.begin(), inherited.end());
        for (Function* method : it.methods) {
            method->owner = &it;
            makeBody(*method);
        }
    });
}

/// It has no members of its own yet.
Class& Maker::newClass(const Class* base) {
    Class& it = program_.classes.emplace_back(Class{.name = freshName(Role::Class), .base = base});
    const Type type{Kind::Object, &it};
    if (base) {
        it.fieldCount = base->fieldCount;
        it.next = base->next;
        it.null = base->null;
    } else if (dialect_.isCppLike) {
        // There is no word for null, but a variable starts so.
        it.null = use(declare(newVariable("no" + it.name, type, Storage::Global), nullptr));
        context_.variables.pop_back();
    } else {
        it.null = node({.op = Op::Null, .type = type});
    }
    return it;
}

void Maker::makeClass() {
    Class& it = newClass(random_.chance(80) ? random_.among(readyClasses_) : nullptr);
    addFields(it);

    if (dialect_.classes == Classes::Virtual) makeFactory(it);
    context_.owner = &it;
    if (dialect_.classes == Classes::WithConstructors) {
        makeConstructor(it, random_.between(0, 1));
        if (random_.chance(50)) makeConstructor(it, random_.between(2, 3));
    }
    readyClasses_.push_back(&it);
    makeMethods(it);
    context_.owner = nullptr;
}

void Maker::methodStatement() {
    Expr* receiver = place(objectType(), false);
    if (!receiver) return callStatement();
    const Class* seenAs = receiver->type.objectClass;
    if (dialect_.isCppLike && seenAs->base && random_.chance(25)) seenAs = seenAs->base;
    Function* method = random_.among(methodsOf(*seenAs));
    if (!method->isFinished || !canAfford(method->cost)) return assignStatement();
    callAndObserve(method, receiver);
}

/// Builds a list, dropping some of its nodes on the way, and then walks it.
void Maker::listStatement() {
    const Class* root = objectType().objectClass;
    while (root->base) root = root->base;
    const Type type{Kind::Object, root};
    // These may be null, so no other statement is to use them.
    Expr* head = use(hiddenVariable(type, root->null));
    emitLoop(plan(random_.between(0, 9), 1), dialect_.loops[0], [&] {
        std::vector<const Class*> kinds = readyClasses_;
        std::erase_if(kinds, [&](const Class* it) { return !derivesFrom(it, root); });
        Expr* fresh = use(hiddenVariable(type, construct(*random_.among(kinds), 1)));
        assign({field(fresh, root->next), head});
        random_.chance(60) ? assign({head, fresh}) : emitIf(comparison(0), [&] { assign({head, fresh}); });
    });
    Expr* walker = use(hiddenVariable(type, head));
    Expr* test = operation(Op::NotEqual, {walker, root->null});
    if (request_.mayFail && random_.chance(50)) test = operation(Op::Or, {test, comparison(0)});
    emit({.action = Action::While, .exprs = {test}, .body = block([&] {
                                                        context_.weight *= 5;
                                                        context_.canBreak = dialect_.isCppLike;
                                                        context_.canContinue = false;
                                                        walker->variable->isReserved = true;
                                                        reveal(walker->variable);
                                                        loopBody(random_.chance(50));
                                                        Function* method = random_.among(methodsOf(*root));
                                                        if (method->isFinished && canAfford(method->cost))
                                                            callAndObserve(method, walker);
                                                        observe(walker);
                                                        assign({walker, field(walker, root->next)});
                                                    })});
}

} // namespace floorc::generator
