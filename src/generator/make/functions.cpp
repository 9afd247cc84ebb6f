// Functions, and the program as a whole. Callees are made before their callers, so the cost of a call is
// known.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

Function* Maker::newFunction(std::string name, Type result) {
    Function& function =
        program_.functionNodes.emplace_back(Function{.name = std::move(name), .result = result});
    if (!dialect_.hasReturn && !result.is(Kind::Void)) {
        function.resultVariable = newVariable(function.name, result);
        function.locals.push_back(function.resultVariable);
    }
    // Without globals, `zero` is handed down.
    if (!dialect_.isPascalLike && !dialect_.isCppLike && program_.main) {
        Variable* zero = addParameter(function, "zero", integerType);
        zero->isReserved = true;
        zero->range = Range();
    }
    return &function;
}

Variable* Maker::addParameter(Function& function, std::string name, Type type) {
    return function.parameters.emplace_back(newVariable(std::move(name), type));
}

void Maker::addAnyParameter(Function& function) {
    if (random_.chance(12)) {
        Variable* count = addParameter(function, freshName(Role::Bound), integerType);
        count->isReserved = true;
        count->range =
            Range{0, random_.among({shortLength_, shortLength_ - 1, longLength_, longLength_ - 1})};
        return;
    }
    if (dialect_.arrays != Arrays::None && random_.chance(25)) {
        const Type previous = function.parameters.empty() ? Type() : function.parameters.back()->type;
        const Type type = previous.isArray() && random_.chance(70) ? previous : arrayType();
        addParameter(function, freshName(Role::Array), type);
        return;
    }
    const Type type = !readyClasses_.empty() && random_.chance(20) ? objectType() : scalarType();
    const Variable* hidden = random_.among(visible([&](const Variable& it) {
        return !it.isReserved && it.type.isScalar() &&
               std::ranges::count(function.parameters, it.name, &Variable::name) == 0;
    }));
    const Role role = type.isScalar() ? Role::Scalar : Role::Object;
    Variable* parameter =
        addParameter(function, hidden && random_.chance(12) ? hidden->name : freshName(role), type);
    const bool hasModes =
        dialect_.references == References::Variables || dialect_.references == References::Places;
    if (hasModes && random_.chance(35))
        parameter->passing =
            dialect_.hasCopyInOut && random_.chance(50) ? Passing::CopyInOut : Passing::Reference;
}

Function* Maker::newSignature(bool isRecursive) {
    Type result = dialect_.hasProcedures && random_.chance(25) ? Type() : scalarType();
    if (!isRecursive && random_.chance(15)) {
        if (!readyClasses_.empty() && random_.chance(50))
            result = objectType();
        else if (dialect_.arrays == Arrays::References || dialect_.arrays == Arrays::Values)
            result = arrayType();
    }
    Function* function = newFunction(freshName(Role::Function), result);
    if (isRecursive) {
        function->depth = addParameter(*function, freshName(Role::Bound), integerType);
        function->depth->isReserved = true;
        function->depth->range = Range{0, random_.between(2, 7)};
    }
    // RISC-V has eight registers for arguments, and eight more for reals.
    std::int64_t count = random_.chance(88) ? random_.between(0, 4) : random_.between(8, 13);
    if (count > 10 && dialect_.has(Kind::Real) && random_.chance(50))
        for (std::int64_t reals = random_.between(8, 11); reals > 0; --reals, count = 6)
            addParameter(*function, freshName(Role::Scalar), realType);
    for (; count > 0; --count) addAnyParameter(*function);
    return function;
}

/// Gives a new function an earlier overload's parameters, with some integers and reals changing places.
void Maker::mirrorOverload(Function& function) {
    std::vector<Function*> overloads = program_.functions;
    std::erase_if(overloads, [](const Function* it) { return !it->isOverloaded; });
    if (overloads.empty() || function.depth) return;
    function.parameters.clear();
    for (const Variable* model : random_.among(overloads)->parameters) {
        Type type = model->type;
        if ((type == integerType || type == realType) && random_.chance(50))
            type = type == realType ? integerType : realType;
        addParameter(function, freshName(type.isArray() ? Role::Array : Role::Scalar), type);
    }
}

/// Gives a new function an earlier one's name, if their parameters tell them apart.
void Maker::overload(Function& function) {
    const auto hasObjects = [](const Function* it) {
        return std::ranges::any_of(it->parameters,
                                   [](const Variable* p) { return p->type.kind == Kind::Object; });
    };
    const auto isAlike = [](const Variable* a, const Variable* b) {
        return a->type.kind == b->type.kind && a->type.dimensions == b->type.dimensions;
    };
    if (random_.chance(60)) mirrorOverload(function);
    if (hasObjects(&function)) return;
    for (const Function* other : program_.functions)
        if (other->isOverloaded && std::ranges::equal(other->parameters, function.parameters, isAlike))
            return;
    function.isOverloaded = true;
    function.name = "choose";
}

/// In Python, assigning to an enclosing function's variable would make a local. Gives those newly reserved.
std::vector<Variable*> Maker::reserveEnclosingVariables() {
    std::vector<Variable*> enclosing = visible([&](const Variable& it) {
        const bool isGlobal =
            dialect_.outline == Outline::GlobalLines && std::ranges::count(program_.main->locals, &it) != 0;
        return !it.isReserved && !isGlobal;
    });
    for (Variable* variable : enclosing) variable->isReserved = true;
    return enclosing;
}

/// A `global` line reaches past an enclosing function's variable of the same name.
void Maker::revealHiddenGlobals() {
    for (Variable* global : program_.main->locals)
        if (!global->isReserved && std::ranges::count(context_.variables, global) == 0 && random_.chance(60))
            reveal(global);
}

void Maker::inFunction(Function& function, const Fill& fill) {
    std::vector<Variable*> readOnly;
    if (request_.isPython) readOnly = reserveEnclosingVariables();
    function.body = block([&] {
        Context inner{.function = &function, .body = context_.body, .owner = context_.owner};
        inner.variables = context_.variables;
        inner.functions = context_.functions;
        inner.zero = context_.zero;
        inner.budget = random_.among({40, 150, 400, 900}) / (function.depth ? 5 : 1);
        if (dialect_.isPascalLike) {
            inner.recursion = context_.recursion;
            inner.depth = context_.depth;
        }
        context_ = std::move(inner);
        if (dialect_.outline == Outline::GlobalLines) revealHiddenGlobals();
        for (Variable* parameter : function.parameters) {
            reveal(parameter);
            if (parameter->name == "zero") context_.zero = parameter;
        }
        fill();
    });
    for (Variable* variable : readOnly) variable->isReserved = false;
}

/// Gives a result. A procedure has none, and so gets a bare `return`.
Stmt* Maker::give(Expr* value) {
    Variable* name = context_.function->resultVariable;
    if (name) return emit(Action::Evaluate, {operation(Op::Assign, {use(name), value})});
    return value ? emit(Action::Return, {value}) : emit(Action::Return);
}

/// Null for a procedure. The checksum goes into the result, or else is printed.
Expr* Maker::result() {
    const Type type = context_.function->result;
    if (context_.checksum && type.is(Kind::Integer))
        return operation(Op::Add, {use(context_.checksum), expression(type, 1)});
    if (context_.checksum) emit(Action::Print, {use(context_.checksum)});
    if (type.isScalar()) return type.is(Kind::Void) ? nullptr : convertible(type, 2);
    // A plain variable cannot fail, and so never has to be replaced.
    Variable* whole = random_.among(visible([&](const Variable& it) { return it.type == type; }));
    return use(whole ? whole : declareAny(type));
}

/// The checksum, some variables, and any nested subprograms.
void Maker::startBody() {
    Function& function = *context_.function;
    const bool isMain = &function == program_.main;
    Variable* checksum = newVariable(dialect_.hasGreekNames ? "άθροισμα" : "sum", integerType);
    checksum->isReserved = true;
    context_.checksum =
        declare(checksum, dialect_.isPascalLike && !request_.isPython ? nullptr : constant(0));
    for (std::int64_t count = random_.between(1, 3) + (isMain ? 2 : 0); count > 0; --count)
        declareAny(scalarType());
    if (!dialect_.isPascalLike) return;

    const std::int64_t roomLeft = isMain               ? room_ * 2 / 5
                                  : random_.chance(45) ? room_ - random_.between(1, 30)
                                                       : room_;
    while (room_ > std::max<std::int64_t>(roomLeft, 0)) makeFunction(function.nested);
}

void Maker::finishBody() {
    Function& function = *context_.function;
    for (Function* nested : function.nested)
        if (!nested->isCalled || random_.chance(40)) callAndObserve(nested);
    const bool isMain = &function == program_.main;
    const std::size_t first = isMain                         ? 0
                              : !function.parameters.empty() ? function.parameters[0]->index
                                                             : context_.checksum->index;
    observeFrom(function.owner ? context_.checksum->index : first);
}

void Maker::makeBody(Function& function) {
    inFunction(function, [&] {
        // Small functions are the ones that get inlined.
        if (random_.chance(35)) {
            context_.isTight = true;
            context_.nesting = 4;
            if (function.result.is(Kind::Void) || random_.chance(70)) statements(random_.between(1, 2));
        } else {
            startBody();
            statements(random_.between(1, 4));
            finishBody();
        }
        if (Expr* value = result()) give(value)->isEssential = dialect_.hasReturn;
    });
    function.isFinished = true;
}

/// A tail call, or nearly one.
Expr* Maker::recursiveResult(Function* target) {
    prepareCall(*target);
    Expr* called = call(target, 1);
    const Type type = called->type;
    if ((!type.is(Kind::Integer) && !type.is(Kind::Real)) || random_.chance(30)) return called;
    const Op op = random_.among({Op::Add, Op::Add, Op::Add, Op::Multiply, Op::Multiply, Op::Subtract});
    const bool branches = context_.depth->range->high <= 4 && allowsEffects() && random_.chance(40);
    Expr* other = branches ? call(target, 0) : expression(type, 1);
    if (branches) context_.function->cost *= 3;
    if (request_.isCpp) other = use(declareReserved(Role::Scalar, other));
    return random_.chance(50) ? operation(op, {called, other}) : operation(op, {other, called});
}

void Maker::makeRecursiveBody(Function& function, std::vector<Function*>& list) {
    Function* target = &function;
    if (!dialect_.isPascalLike && !function.isOverloaded && !function.needsPrototype && random_.chance(25)) {
        // Two functions call each other.
        target = newSignature(true);
        target->result = function.result;
        function.needsPrototype = true;
        inFunction(*target, [&] {
            context_.depth = target->depth;
            context_.recursion = &function;
            context_.isTight = true;
            statements(1);
            if (context_.recursion) recurseStatement();
            if (Expr* value = result()) give(value)->isEssential = true;
        });
        list.push_back(target);
    }
    inFunction(function, [&] {
        context_.depth = function.depth;
        context_.recursion = target;
        context_.isTight = random_.chance(60);
        if (!context_.isTight) startBody();
        const auto descend = [&] {
            if (!context_.isTight || function.result.is(Kind::Void) || random_.chance(50)) statements(1);
            if (!context_.isTight) finishBody();
            if (context_.checksum) emit(Action::Print, {use(context_.checksum)});
            Expr* value = recursiveResult(target);
            return function.result.is(Kind::Void) ? emit(Action::Evaluate, {value}) : give(value);
        };
        if (!dialect_.hasReturn || function.result.is(Kind::Void)) {
            emit({.action = Action::If,
                  .exprs = {operation(Op::Greater, {use(function.depth), constant(0)})},
                  .body = block(descend),
                  .otherwise = block([&] {
                      if (Expr* value = result()) give(value);
                  })});
            return;
        }
        emitIf(operation(Op::LessOrEqual, {use(function.depth), constant(0)}), [&] { give(result()); });
        descend()->isEssential = true;
    });
    function.cost *= function.depth->range->high + 1;
    function.isFinished = true;
}

void Maker::makeFunction(std::vector<Function*>& list) {
    Function* function = newSignature(random_.chance(28));
    if (dialect_.isCppLike && random_.chance(35)) overload(*function);
    function->depth ? makeRecursiveBody(*function, list) : makeBody(*function);
    list.push_back(function);
    context_.functions.push_back(function);
}

void Maker::makeZero() {
    constexpr std::int64_t root = 8;
    Expr* zero = use(context_.zero);
    if (request_.readsInput && random_.chance(50)) return assign({zero, operation(Op::Read, {constant(0)})});
    emit({.action = Action::While,
          .exprs = {operation(Op::Less, {operation(Op::Multiply, {zero, zero}), constant(root * root)})},
          .body = block([&] {
              assign({zero, plus(zero, 1)});
          })});
    assign({zero, plus(zero, -root)});
}

/// The functions that are only called by statements made for them.
void Maker::makeSpecialFunctions(std::vector<Function*>& list) {
    if (request_.isCpp) return;
    // They are not to take the place of the program's other statements.
    const std::int64_t room = room_;
    makeEcho(list);
    const bool endsInCall = request_.mayFail && random_.chance(dialect_.isCppLike ? 75 : 40);
    const bool hasDeadEnd = random_.chance(20);
    if (dialect_.classes != Classes::None && (endsInCall || hasDeadEnd || random_.chance(40))) makeCarrier();
    if (endsInCall) lastCall_ = makeDeadEnd(list);
    if (hasDeadEnd) deadEnd_ = makeDeadEnd(list);
    room_ = room;
}

void Maker::makeGlobals(std::int64_t count) {
    for (; count > 0; --count) {
        const bool isObject = !readyClasses_.empty() && random_.chance(50);
        declareAny(random_.chance(40) ? arrayType()
                   : isObject         ? objectType()
                                      : scalarType(),
                   Storage::Global);
    }
}

void Maker::makeMain(std::int64_t maxSteps, std::int64_t size, bool isLast) {
    context_.budget = maxSteps * 2 / 3;
    if (!dialect_.isCppLike) declareZero();
    makeZero();
    // Each array is filled from what has been filled before it.
    for (Variable* global : std::exchange(context_.variables, {})) {
        if (global->type.isArray()) fillArray(use(global));
        reveal(global);
    }
    if (dialect_.isPascalLike) makeSpecialFunctions(program_.main->nested);
    startBody();
    if (!dialect_.isPascalLike) {
        for (std::int64_t count = dialect_.isCppLike ? 1 : 2; count > 0; --count) declareAny(arrayType());
        for (const Class* it : readyClasses_) declareAny({Kind::Object, it});
    }
    // Only here is there sure to be time for the larger kernels.
    for (std::int64_t count = (size + 50) / 125; count > 0 && canAfford(100); --count) kernelStatement();
    room_ = std::max(room_, size / 8);
    for (Function* function : std::vector(context_.functions)) {
        if (!function->isCalled || random_.chance(40)) callAndObserve(function);
        if (random_.chance(50)) callAndObserve(function);
        if (room_ > 0) statement();
    }
    while (room_ > 0) statement();
    context_.budget = INT32_MAX;
    observeFrom(0);
    emit(Action::Print, {use(context_.checksum)});
    if (isLast && request_.mayFail && !request_.isCpp) makeEnding();
    if (!program_.main->result.is(Kind::Void)) give(constant(0))->isEssential = true;
}

/// Each is made as if it were the whole program. The program itself only calls them, some more than once.
void Maker::makeMainFunctions(std::int64_t maxSteps) {
    Function* const whole = program_.main;
    const std::int64_t count = request_.size < 100 ? 1 : random_.among({1, 2, 2, 3});
    const std::int64_t repeats = random_.between(0, 2);
    const std::int64_t share = room_ / count;
    for (std::int64_t number = 1; number <= count; ++number) {
        program_.main = newFunction("main_part" + std::to_string(number), Type());
        whole->nested.push_back(program_.main);
        room_ = share;
        echo_ = deadEnd_ = lastCall_ = nullptr;
        inFunction(*program_.main,
                   [&] { makeMain(maxSteps / (count + repeats), request_.size / count, number == count); });
    }
    program_.main = whole;
    std::vector<Function*> calls = whole->nested;
    for (std::int64_t i = 0; i < repeats; ++i) {
        Function* repeated = random_.among(whole->nested);
        calls.insert(calls.begin() + random_.between(0, std::ssize(calls) - 1), repeated);
    }
    inFunction(*whole, [&] {
        for (Function* function : calls) emit(Action::Evaluate, {callWith(function, {})});
        context_.body->back()->isEssential = true;
    });
}

void Maker::declareZero() {
    context_.zero = newVariable(dialect_.hasGreekNames ? "μηδέν" : "zero", integerType,
                                dialect_.isCppLike ? Storage::Global : Storage::Local);
    context_.zero->isReserved = true;
    context_.zero->range = Range();
    declare(context_.zero, request_.isPython ? constant(0) : nullptr);
}

void Maker::makeProgram(std::int64_t maxSteps) {
    const bool hasExitStatus = !dialect_.isPascalLike && !dialect_.isCppLike;
    program_.main = newFunction("main", hasExitStatus ? integerType : Type());
    context_.body = &program_.globals;
    if (dialect_.outline == Outline::MainFunctions) return makeMainFunctions(maxSteps);
    if (dialect_.isCppLike) {
        declareZero();
        declareAny({Kind::Integer, nullptr, 1, longLength_}, Storage::Global);
        makeGlobals(random_.between(2, 5));
    }
    if (!dialect_.isPascalLike) {
        const std::int64_t roomForMain = room_ * 2 / 5;
        const std::int64_t roomForFunctions = room_ * 3 / 5;
        const bool hasClasses = dialect_.classes != Classes::None && !request_.isCpp &&
                                random_.chance(dialect_.isCppLike ? 40 : 70);
        if (hasClasses) {
            if (random_.chance(40)) makeFunction(program_.functions);
            do makeClass();
            while (room_ > roomForFunctions || (program_.classes.size() < 2 && random_.chance(80)));
            if (dialect_.isCppLike) makeGlobals(2);
            room_ = std::max(room_, roomForMain + 10);
        }
        makeSpecialFunctions(program_.functions);
        while (room_ > roomForMain) makeFunction(program_.functions);
    }
    inFunction(*program_.main, [&] { makeMain(maxSteps, request_.size, true); });
}

} // namespace floorc::generator
