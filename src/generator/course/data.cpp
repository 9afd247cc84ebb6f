// What Floor2009 and the Lattes have beyond integers: other types, arrays, objects and C's short statements.
// Only integers and strings are printed; a value of another type shows through the conditions that test it.
#include "generator/course/maker.h"

#include <algorithm>

namespace floorc::generator::course {
namespace {

constexpr Type arrayType{Kind::Integer, nullptr, 1, 3};

Expr anyConstant(Type type, Random& random) {
    Expr made{.type = type};
    if (type.is(Kind::Boolean)) made.integer = random.between(0, 1);
    if (type.is(Kind::Char)) made.integer = random.between('a', 'c');
    if (type.is(Kind::String)) made.text = random.among({"red", "green", "blue", "hello", "so far"});
    if (type.is(Kind::Real)) {
        // Halves are exact in binary, and never equal to an integer.
        const std::int64_t whole = random.between(0, 9);
        made.real = static_cast<double>(whole) + 0.5;
        made.text = std::to_string(whole) + ".5";
    }
    return made;
}

std::vector<Variable*> fieldsOf(const Class* it) {
    std::vector<Variable*> fields;
    for (; it; it = it->base)
        for (const Stmt* field : it->fields) fields.push_back(field->variable);
    return fields;
}

} // namespace

Expr* Maker::anyString() {
    return node(anyConstant(stringType, random_));
}

void Maker::declareData() {
    if (scope_.level == 0 && !showsIntegers()) {
        Variable* text = newLocal(variableName(), stringType);
        declare(text, anyString());
    }
    const int percent = scope_.level == 0 ? 35 : 8;
    const auto perhaps = [&](Feature feature, Type type) {
        if (!dialect_.has(type.kind) || !sometimes(feature, percent)) return;
        Variable* variable = newLocal(variableName(), type);
        declare(variable, node(anyConstant(type, random_)));
    };
    perhaps(Feature::Boolean, booleanType);
    perhaps(Feature::Character, charType);
    perhaps(Feature::Real, realType);
    perhaps(Feature::String, stringType);
    if (sometimes(Feature::Array, percent * 3 / 2)) declareArray();
    if (scope_.level == 0) declareObject();
}

/// Every element is set at once.
void Maker::declareArray() {
    Variable* array = newLocal(variableName(), arrayType);
    const bool isValue = dialect_.arrays == Arrays::Values;
    declare(array,
            isValue
                ? nullptr
                : node({.op = Op::NewArray, .type = arrayType, .operands = {constant(arrayType.length)}}));
    for (std::int64_t i = 0; i < arrayType.length; ++i) {
        Expr* first = smallConstant();
        Expr* element = node({.op = Op::Element, .type = integerType, .operands = {use(array), constant(i)}});
        Expr* store = isValue ? operation(Op::InPlace, {operation(Op::Push, {use(array), first})})
                              : operation(Op::Assign, {element, first});
        emitEssential({.action = Action::Evaluate, .exprs = {store}});
    }
}

/// An element or a field, or null if there is none in sight.
Expr* Maker::dataPlace(bool isWritten) {
    std::vector<Variable*> wholes = scope_.variables;
    std::erase_if(wholes,
                  [&](const Variable* it) { return it->type.isScalar() || (isWritten && !mayWrite(*it)); });
    Variable* whole = random_.among(wholes);
    if (!whole) return nullptr;
    if (!whole->type.isArray())
        return node({.op = Op::Field,
                     .type = integerType,
                     .operands = {use(whole)},
                     .variable = random_.among(fieldsOf(whole->type.objectClass))});
    // A counter is often in range, and a statement in which it is not is left out.
    Variable* last = random_.amongRecent(readable());
    Expr* index = last && last->isReserved ? use(last) : constant(random_.between(0, arrayType.length - 1));
    return node({.op = Op::Element, .type = integerType, .operands = {use(whole), index}});
}

Expr* Maker::dataTest() {
    const Type type = random_.among({booleanType, charType, realType});
    Variable* variable = random_.among(readable(type));
    if (!variable) return nullptr;
    if (type == booleanType) return use(variable);
    const std::vector<Op> ops = type == charType ? allowed({Op::Equal, Op::NotEqual}) : relations();
    if (ops.empty()) return nullptr;
    const Op op = random_.among(ops);
    return test(op, {use(variable), node(anyConstant(type, random_))});
}

bool Maker::dataStatement() {
    if (!scope_.isPure && sometimes(Feature::String, 20)) {
        Variable* text = random_.among(readable(stringType));
        if (text || on(Feature::PrintExpression))
            return emit({.action = Action::Print, .exprs = {text ? use(text) : anyString()}});
    }
    if (Expr* place = random_.chance(60) ? dataPlace(true) : nullptr) {
        Expr* stored = assignedValue(2);
        Expr* store = place->op == Op::Element && dialect_.arrays == Arrays::Values
                          ? operation(Op::InPlace,
                                      {operation(Op::Set, {place->operands[0], place->operands[1], stored})})
                          : operation(Op::Assign, {place, stored});
        emit({.action = Action::Evaluate, .exprs = {store}});
        if (!scope_.isPure && on(Feature::PrintExpression)) emit(printing(place));
        return true;
    }
    const Type type = random_.among({booleanType, charType, realType, stringType});
    Variable* target = random_.among(writable(type));
    if (!target) return false;
    Expr* stored = node(anyConstant(type, random_));
    if (type == booleanType && !relations().empty())
        stored = test(random_.among(relations()), {leaf(true), leaf(true)});
    if (type == realType && on(Feature::Add)) stored = operation(Op::Add, {use(target), stored});
    assign(use(target), stored);
    return true;
}

bool Maker::shortAssignment() {
    Variable* target = random_.among(writable());
    const std::vector<Op> ops = allowed({Op::Add, Op::Subtract});
    if (!target || !mayRead(*target) || ops.empty()) return false;
    Expr made{
        .op = Op::PostStep, .type = integerType, .operands = {use(target)}, .combine = random_.among(ops)};
    if (sometimes(Feature::CompoundAssignment, 60)) {
        made.op = Op::Update;
        made.operands.push_back(leaf(true));
    } else if (!on(Feature::Increment)) {
        return false;
    }
    return emit({.action = Action::Evaluate, .exprs = {node(std::move(made))}});
}

/// A jump forward, over statements that declare nothing.
bool Maker::jump() {
    if (!on(Feature::Goto)) return false;
    Stmt* label =
        &program_.stmtNodes.emplace_back(Stmt{.action = Action::Label,
                                              .name = nthName(labelCount_++, {"skip", "past"}, "place"),
                                              .isEssential = true});
    const Fill go = [&] { emit({.action = Action::Goto, .label = label}); };
    if (on(Feature::If) && !relations().empty())
        emit({.action = Action::If, .exprs = {condition(1)}, .body = block(go)});
    else
        go();
    simpleStatement();
    scope_.body->push_back(label);
    return true;
}

bool Maker::forEach() {
    Variable* array = on(Feature::ForEach) ? random_.among(readable(arrayType)) : nullptr;
    if (!array) return false;
    Stmt stmt{.action = Action::ForEach, .exprs = {use(array)}, .variable = newLocal(variableName())};
    stmt.variable->isReserved = true;
    block([&] {
        // Changing the array on the way would leave open which elements the loop sees.
        std::erase(scope_.variables, array);
        scope_.variables.push_back(stmt.variable);
        stmt.body = innerBody([&] { printVariable(stmt.variable); });
    });
    return emit(std::move(stmt));
}

/// Overloads differ in their number of parameters, so no call is ambiguous.
void Maker::perhapsOverload(Function& function) {
    if (!sometimes(Feature::Overload, 40) || program_.functions.empty()) return;
    const std::string& name = program_.functions.back()->name;
    if (std::ranges::none_of(program_.functions, [&](const Function* it) {
            return it->name == name && it->parameters.size() == function.parameters.size();
        }))
        function.name = name;
}

void Maker::makeClasses() {
    if (!sometimes(Feature::Object, 40)) return;
    makeClass(nullptr);
    if (sometimes(Feature::Inheritance, 60)) makeClass(&program_.classes.front());
}

/// A subclass's method often takes the place of its base's.
void Maker::makeClass(const Class* base) {
    Class& it = program_.classes.emplace_back(Class{.name = base ? "Crate" : "Box", .base = base});
    it.fieldCount = base ? base->fieldCount : 0;
    for (std::int64_t count = base ? 1 : random_.between(1, 2); count > 0; --count) {
        Variable* field = newVariable(variableName(), integerType);
        field->storage = Storage::Field;
        field->index = it.fieldCount++;
        field->owner = &it;
        it.fields.push_back(
            &program_.stmtNodes.emplace_back(Stmt{.action = Action::Declare, .variable = field}));
    }
    room_ -= 4;
    if (!on(Feature::Method) || !on(Feature::Function)) return;
    const bool overrides =
        base && dialect_.classes == Classes::Virtual && sometimes(Feature::RepeatedSubprogramName, 60);
    Function* method = newFunction(overrides ? base->methods[0]->name : subprogramName(), integerType);
    method->owner = &it;
    block([&] {
        for (Variable* field : fieldsOf(&it)) scope_.variables.push_back(field);
        for (std::size_t i = 0; overrides && i < base->methods[0]->parameters.size(); ++i) {
            method->parameters.push_back(newVariable(variableName(), integerType));
            owners_[method->parameters.back()] = method;
            scope_.variables.push_back(method->parameters.back());
        }
        method->isFinished = overrides;
        makeBody(*method);
    });
    it.methods.push_back(method);
    if (!overrides) scope_.callable.push_back(method);
}

/// An object of each class, with every field set.
void Maker::declareObject() {
    for (const Class& it : program_.classes) {
        Variable* object = newLocal(variableName(), {Kind::Object, &it});
        declare(object, node({.op = Op::New, .type = object->type}));
        for (Variable* field : fieldsOf(&it)) {
            Expr* place =
                node({.op = Op::Field, .type = integerType, .operands = {use(object)}, .variable = field});
            emitEssential(
                {.action = Action::Evaluate, .exprs = {operation(Op::Assign, {place, smallConstant()})}});
        }
    }
}

Variable* Maker::receiverFor(const Function& method) {
    std::vector<Variable*> objects = scope_.variables;
    std::erase_if(objects,
                  [&](const Variable* it) { return !derivesFrom(it->type.objectClass, method.owner); });
    return random_.among(objects);
}

} // namespace floorc::generator::course
