// Variables, elements and fields: reaching them, giving them their first values, and showing their last.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

bool Maker::leadsTo(Type from, Type wanted) const {
    if (from == wanted) return true;
    if (from.isArray()) return leadsTo(from.element(), wanted);
    return from.is(Kind::Object) && std::ranges::any_of(fieldsOf(*from.objectClass), [&](const Variable* it) {
               return leadsTo(it->type, wanted);
           });
}

std::vector<Variable*> Maker::rootsOf(Type type, bool isWritten) const {
    return visible([&](const Variable& it) {
        const bool isFixed = it.isReserved && (it.type == type || dialect_.arrays == Arrays::Values);
        return !(isWritten && isFixed) && leadsTo(it.type, type);
    });
}

/// Null if there is none.
Expr* Maker::place(Type type, bool isWritten) {
    std::vector<Variable*> roots = rootsOf(type, isWritten);
    if (roots.empty()) return nullptr;
    Variable* root = random_.amongRecent(roots);
    if (random_.chance(context_.weight > 1 ? 45 : 15)) {
        std::erase_if(roots, [](const Variable* it) { return it->type.isScalar(); });
        if (!roots.empty()) root = random_.among(roots);
    }
    Expr* path = use(root);
    path->isQualified =
        root->owner && dialect_.isCppLike && root->owner != context_.owner && random_.chance(25);
    while (path->type != type) {
        if (path->type.isArray()) {
            path = element(path);
            continue;
        }
        std::vector<Variable*> fields = fieldsOf(*path->type.objectClass);
        std::erase_if(fields, [&](const Variable* it) { return !leadsTo(it->type, type); });
        path = field(path, random_.among(fields));
    }
    return path;
}

Expr* Maker::element(Expr* array) {
    Expr* position = index(array);
    Expr* safe = elementAt(array, wrapped(position, array->type.length));
    if (dialect_.arrays == Arrays::Values && random_.chance(15))
        position = operation(Op::Subtract, {constant(-1), position});
    Expr* risky = elementAt(array, position);
    risky->fallback = safe;
    return risky;
}

Expr* Maker::elementAt(Expr* array, Expr* position) {
    return node({.op = Op::Element, .type = array->type.element(), .operands = {array, position}});
}

Expr* Maker::field(Expr* object, Variable* member) {
    const bool isInherited = member->owner != object->type.objectClass;
    return node({.op = Op::Field,
                 .type = member->type,
                 .operands = {object},
                 .variable = member,
                 .isQualified = dialect_.isCppLike && isInherited && random_.chance(20)});
}

/// An assignment. Where arrays are values, one to an element is a `set`.
Expr* Maker::store(Expr* target, Expr* value) {
    if (target->op != Op::Element || dialect_.arrays != Arrays::Values)
        return operation(Op::Assign, {target, value});
    Expr* array = target->operands[0];
    Expr* changed = operation(Op::Set, {array, target->operands[1], value});
    if (target->fallback)
        changed->fallback = operation(Op::Set, {array, target->fallback->operands[1], value});
    bool hasCall = false;
    forEachExpr(*value, [&](const Expr& part) { hasCall |= part.op == Op::Call; });
    return !hasCall && random_.chance(50) ? operation(Op::InPlace, {changed}) : store(array, changed);
}

Type Maker::arrayType() {
    const Variable* sample = random_.among(visible([](const Variable& it) { return it.type.isArray(); }));
    if (sample && random_.chance(50)) return sample->type;
    Type type = !readyClasses_.empty() && random_.chance(20) ? objectType() : scalarType();
    const bool isNested = dialect_.arrays != Arrays::Declared && type.isScalar() && random_.chance(20);
    const bool isCheap = type.is(Kind::Integer) || type.is(Kind::Real) || dialect_.isCppLike;
    type.length = type.isScalar() && !isNested && isCheap && random_.chance(70) ? longLength_ : shortLength_;
    type.dimensions = isNested ? 2 : 1;
    return type;
}

/// Null where arrays start empty and grow.
Expr* Maker::newArray(Type type) {
    if (dialect_.arrays == Arrays::Values) return nullptr;
    Expr* length = context_.function && random_.chance(50) ? known(type.length) : constant(type.length);
    if (context_.function && request_.mayFail && random_.chance(4)) length = plus(use(context_.zero), -1);
    return node({.op = Op::NewArray, .type = type, .operands = {length}});
}

Variable* Maker::declareAny(Type type, Storage storage) {
    const Role role = type.isArray() ? Role::Array : type.isScalar() ? Role::Scalar : Role::Object;
    Variable* variable = newVariable(freshName(role), type, storage);
    if (!type.isArray()) {
        const bool mayBeBare = type.isScalar() && !dialect_.isPascalLike && !request_.isCpp;
        if (mayBeBare && random_.chance(10)) return declare(variable, nullptr);
        const auto value = [&] { return convertible(type, 2); };
        return declare(variable, storage == Storage::Local ? value() : quietly(value));
    }
    const Variable* twin = random_.among(visible([&](const Variable& it) { return it.type == type; }));
    if (twin && dialect_.arrays != Arrays::Declared && random_.chance(40))
        return declare(variable, place(type, false));

    Expr* storageFor = newArray(type);
    if (type.element().is(Kind::Char) && !request_.isCpp && random_.chance(50))
        storageFor->operands = {constant(type.length), node({.type = stringType, .text = "ok"})};
    // The array is not in scope for its own first values, which would mostly be zeros.
    declare(variable, storageFor);
    context_.variables.pop_back();
    const bool mayStayZero = type.element().isScalar() && storageFor && !request_.isCpp;
    if (storage == Storage::Local && !(mayStayZero && (random_.chance(15) || !canAfford(type.length))))
        fillArray(use(variable));
    reveal(variable);
    return variable;
}

/// Gives a place of any type its first value.
void Maker::populate(Expr* target) {
    if (!target->type.isArray()) return assign({target, convertible(target->type, 1)});
    if (dialect_.arrays == Arrays::References) assign({target, newArray(target->type)});
    fillArray(target);
}

void Maker::fillArray(Expr* array) {
    const Type type = array->type.element();
    const bool grows = dialect_.arrays == Arrays::Values;
    overIndexes(array, [&](Expr* position) {
        context_.isQuiet = true;
        Expr* value = nullptr;
        if (type.is(Kind::Integer) || type.is(Kind::Real)) {
            // No two elements are alike, so a wrong index shows.
            Expr* scaled = operation(Op::Multiply, {position, constant(random_.among({1, 3, 7, -5, 1021}))});
            if (type.is(Kind::Real)) scaled = operation(Op::ToReal, {scaled});
            value = operation(Op::Add, {scaled, leaf(type)});
        } else if (type.isArray() && !grows) {
            return populate(elementAt(array, position));
        } else {
            value = type.isArray()    ? use(declareAny(type))
                    : type.isScalar() ? expression(type, 1)
                                      : construct(*type.objectClass, 1);
        }
        if (!grows) return assign({elementAt(array, position), value});
        Expr* longer = operation(Op::Push, {array, value});
        emit(Action::Evaluate,
             {random_.chance(50) ? operation(Op::InPlace, {longer}) : store(array, longer)});
    });
}

void Maker::ensure(Type type) {
    if (rootsOf(type, true).empty()) declareAny(type);
}

/// Makes the output depend on a value.
void Maker::observe(Expr* value) {
    const Type type = value->type;
    if (type.isArray()) {
        if (type.element().is(Kind::Char) && !request_.isCpp && random_.chance(40))
            emit(Action::Print, {value});
        else if (canAfford(type.length))
            overIndexes(value, [&](Expr* position) { observe(elementAt(value, position)); });
        else
            observe(element(value));
        return;
    }
    if (type.kind == Kind::Object) {
        for (Variable* member : fieldsOf(*type.objectClass))
            if (member->type.isScalar() || (member->type.isArray() && context_.weight == 1))
                observe(field(value, member));
        return;
    }
    const bool isMixed = context_.checksum && (context_.weight > 1 || random_.chance(50));
    if (type.kind == Kind::Boolean && (isMixed || !dialect_.isCppLike)) {
        emitIf(value, [&] { observe(constant(random_.between(1, 99))); });
    } else if (type.kind == Kind::Char) {
        if (value->op == Op::Call || value->op == Op::MethodCall)
            value = use(declareReserved(Role::Scalar, value));
        emitIf(operation(Op::NotEqual, {value, literal(type, 0)}), [&] { emit(Action::Print, {value}); });
    } else if (type.kind == Kind::Integer && isMixed) {
        Expr* sum = use(context_.checksum);
        // For Python the checksum is kept from overflowing.
        Expr* kept = request_.isPython ? operation(Op::Remainder, {sum, constant(32749)}) : sum;
        assign({sum, operation(Op::Add, {operation(Op::Multiply, {kept, constant(31)}), value})});
    } else {
        emit(Action::Print, {value});
    }
}

/// Observes the variables in scope that were made from this one on. A few are left dead.
void Maker::observeFrom(std::size_t firstVariable) {
    for (Variable* variable : visible([&](const Variable& it) {
             return it.storage != Storage::Field && it.index >= firstVariable && !it.isReserved;
         }))
        if (random_.chance(92)) observe(use(variable));
}

} // namespace floorc::generator
