// Calls and their arguments. References and arrays are often passed twice in one call, or are variables that
// the callee also reaches by name.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

bool Maker::canCall(const Function& function) const {
    return function.isFinished && canAfford(function.cost) &&
           std::ranges::all_of(function.parameters, [&](const Variable* it) {
               const bool needsPlace = it->passing != Passing::Value || !it->type.isScalar();
               return !needsPlace || !rootsOf(it->type, true).empty();
           });
}

/// Null if nothing that gives this result can be called here.
Expr* Maker::anyCall(Type result, int depth) {
    Variable* receiver = nullptr;
    if (random_.chance(30))
        receiver = random_.among(visible([](const Variable& it) { return it.type.is(Kind::Object); }));
    std::vector<Function*> callees = receiver ? methodsOf(*receiver->type.objectClass) : context_.functions;
    std::erase_if(callees, [&](const Function* it) { return it->result != result || !canCall(*it); });
    if (callees.empty()) return nullptr;
    return call(random_.among(callees), depth, receiver ? use(receiver) : nullptr);
}

Expr* Maker::call(Function* function, int depth, Expr* object) {
    function->isCalled = true;
    if (context_.function && function->isFinished)
        context_.function->cost += context_.weight * function->cost;
    Expr* expr =
        node({.op = object ? Op::MethodCall : Op::Call, .type = function->result, .function = function});
    const bool mayNameSelf = function->owner && function->name != function->owner->name && !object;
    if (mayNameSelf && dialect_.classes == Classes::Virtual && random_.chance(50)) {
        expr->op = Op::MethodCall;
        object = node({.op = Op::Self, .type = {Kind::Object, context_.owner}});
    }
    if (object) expr->operands.push_back(object);
    // A method that a subclass hides is still there under its class's name.
    if (const Class* seenFrom = object ? object->type.objectClass : context_.owner;
        dialect_.isCppLike && seenFrom)
        expr->isQualified = function->owner && function->name != function->owner->name &&
                            std::ranges::count(methodsOf(*seenFrom), function) == 0;
    for (const Variable* parameter : function->parameters)
        expr->operands.push_back(argument(*function, *parameter, *expr, depth));
    return expr;
}

/// A call with just these arguments, and `zero` before them where it is handed down.
Expr* Maker::callWith(Function* function, std::vector<Expr*> arguments) {
    function->isCalled = true;
    context_.function->cost += context_.weight * function->cost;
    if (arguments.size() < function->parameters.size())
        arguments.insert(arguments.begin(), use(context_.zero));
    return node(
        {.op = Op::Call, .type = function->result, .operands = std::move(arguments), .function = function});
}

/// `call` has the arguments before this one.
Expr* Maker::argument(const Function& function, const Variable& parameter, const Expr& call, int depth) {
    const Type type = parameter.type;
    if (&parameter == function.depth && !function.isFinished) return plus(use(context_.depth), -1);
    if (parameter.range) return within(parameter.range->low, parameter.range->high);

    const bool byReference = dialect_.references == References::ChosenAtCall
                                 ? random_.chance(35)
                                 : parameter.passing != Passing::Value;
    if ((byReference || !type.isScalar()) && random_.chance(40))
        for (Expr* earlier : call.operands)
            if (earlier->type == type && (earlier->op == Op::Reference) == byReference) return earlier;
    if (byReference) {
        Variable* whole =
            random_.among(visible([&](const Variable& it) { return it.type == type && !it.isReserved; }));
        Expr* target = dialect_.references == References::Places ? place(type, true)
                       : whole                                   ? use(whole)
                                                                 : nullptr;
        if (target) return operation(Op::Reference, {target});
    }
    if (function.parameters.size() > 5) depth = 0;
    // An exact match always wins.
    const bool mustBeExact = function.isOverloaded && !winsByConversion(function);
    return mustBeExact ? expression(type, depth) : convertible(type, depth);
}

/// Whether an overload is still the best when integers are given for its reals: no other that could take the
/// arguments has an integer there. Only in `main` are all the others known, and C++ converts more freely.
bool Maker::winsByConversion(const Function& function) const {
    if (context_.function != program_.main || request_.isCpp) return false;
    return std::ranges::none_of(program_.functions, [&](const Function* other) {
        const auto isNoBetter = [](const Variable* own, const Variable* rival) {
            return !own->type.is(Kind::Real) || !rival->type.is(Kind::Integer);
        };
        return other->isOverloaded && other->parameters.size() == function.parameters.size() &&
               !std::ranges::equal(function.parameters, other->parameters, isNoBetter);
    });
}

/// Gives string literals for some arrays of chars. A literal keeps what a callee writes into it, which the
/// evaluator does not follow, so this is only for calls that are made once.
void Maker::passLiterals(Expr& call) {
    if (context_.function != program_.main || context_.nesting > 0 || request_.isCpp) return;
    for (Expr*& given : call.operands) {
        if (!given->type.element().is(Kind::Char) || !given->type.isArray() || random_.chance(40)) continue;
        std::string text;
        while (std::ssize(text) + 1 < given->type.length)
            text += static_cast<char>(random_.between('a', 'z'));
        given = node({.op = Op::NewArray,
                      .type = given->type,
                      .operands = {constant(given->type.length), node({.type = stringType, .text = text})}});
    }
}

/// Declares what the arguments will need.
void Maker::prepareCall(const Function& function) {
    for (const Variable* parameter : function.parameters)
        if (parameter->passing != Passing::Value || !parameter->type.isScalar()) ensure(parameter->type);
}

void Maker::callAndObserve(Function* function, Expr* object) {
    prepareCall(*function);
    Expr* called = call(function, 2, object);
    passLiterals(*called);
    const Type type = function->result;
    if (type.is(Kind::Void) || (!dialect_.isPascalLike && random_.chance(8))) {
        emit(Action::Evaluate, {called});
        return;
    }
    Variable* target =
        random_.among(visible([&](const Variable& it) { return it.type == type && !it.isReserved; }));
    if (target && random_.chance(40)) return assign({use(target), called});
    const bool mayBeOperand = type.isScalar() && !request_.isCpp;
    observe(mayBeOperand ? called
                         : use(declareReserved(type.isScalar() ? Role::Scalar : Role::Object, called)));
}

void Maker::callStatement() {
    std::vector<Function*> callees = context_.functions;
    std::erase_if(callees, [&](const Function* it) { return !canCall(*it); });
    if (callees.empty()) return assignStatement();
    callAndObserve(random_.among(callees));
}

void Maker::recurseStatement() {
    Function* target = std::exchange(context_.recursion, nullptr);
    emitIf(operation(Op::Greater, {use(context_.depth), constant(0)}), [&] { callAndObserve(target); });
}

} // namespace floorc::generator
