// A kernel is a few statements in the very shape that one of an optimiser's transformations looks for, or one
// step away from that shape. Random statements would seldom fall into it. These are the parts that kernels
// share. A kernel has variables of its own, and shows its results after its loops, so that the loops stay
// plain.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {

void Maker::kernelStatement() {
    using Make = void (Maker::*)();
    std::vector<Make> kernels{
        &Maker::constantDivisionKernel, &Maker::constantDivisionKernel, &Maker::invariantDivisionKernel,
        &Maker::modularKernel,          &Maker::counterTestKernel,      &Maker::counterTestKernel,
        &Maker::branchKernel,           &Maker::branchKernel,           &Maker::closedFormKernel,
        &Maker::searchKernel,           &Maker::recursionKernel,        &Maker::windowKernel};
    if (canAfford(500)) {
        kernels.push_back(&Maker::accessorKernel);
        kernels.insert(kernels.end(), hasArrays() ? 7 : 1, &Maker::nestKernel);
    }
    if (hasArrays() || dialect_.references != References::None) kernels.push_back(&Maker::aliasKernel);
    if (hasArrays() && dialect_.arrays != Arrays::Values && canAfford(200))
        kernels.insert(kernels.end(), 2, &Maker::fillKernel);
    if (hasArrays() && dialect_.arrays != Arrays::Values) kernels.push_back(&Maker::tableKernel);
    (this->*random_.among(kernels))();
}

Expr* Maker::scalar(Expr* first) {
    return use(hiddenVariable(first->type, first));
}

/// A variable whose value no optimiser knows.
Expr* Maker::unknown(std::int64_t value) {
    return scalar(plus(use(context_.zero), value));
}

Expr* Maker::realConstant(double value, const char* text) {
    return node({.type = realType, .real = value, .text = text});
}

Expr* Maker::times(Expr* value, std::int64_t factor) {
    return factor == 1 ? value : operation(Op::Multiply, {value, constant(factor)});
}

/// Small values of both signs that jump about as `value` counts.
Expr* Maker::scrambled(Expr* value) {
    Expr* scaled = times(value, random_.among({7, 17, 37}));
    Expr* shifted = operation(Op::Add, {scaled, known(random_.between(200, 222))});
    return plus(operation(Op::Remainder, {shifted, constant(23)}), -11);
}

/// Gives a variable the next value of a sequence that covers the integers, or in Python a part of them.
void Maker::stir(Expr* state) {
    if (!request_.isPython) return assign({state, plus(times(state, 1103515245), 12345)});
    assign({state, plus(times(operation(Op::Remainder, {state, constant(65521)}), 32003), -1000000007)});
}

void Maker::addTo(Expr* total, Expr* value) {
    if (!dialect_.isCppLike || random_.chance(50)) return assign({total, operation(Op::Add, {total, value})});
    emit(Action::Evaluate, {operation(Op::Update, {total, value})});
}

/// Like `addTo`, but the order of the values shows.
void Maker::mixInto(Expr* total, Expr* value) {
    Expr* kept = request_.isPython ? operation(Op::Remainder, {total, constant(32749)}) : total;
    assign({total, operation(Op::Add, {times(kept, 3), value})});
}

void Maker::emitIfElse(Expr* condition, const Fill& fill, const Fill& otherwise) {
    emit({.action = Action::If, .exprs = {condition}, .body = block(fill), .otherwise = block(otherwise)});
}

/// As many of the iterations as there is time for.
std::int64_t Maker::affordable(std::int64_t iterations, std::int64_t stepsInEach) const {
    while (iterations > 2 && !canAfford(iterations * stepsInEach)) iterations /= 2;
    return iterations;
}

/// One that tests before its first iteration, and adds no statements of its own.
LoopForm Maker::plainForm() {
    const LoopForm form = random_.among(dialect_.loops);
    const bool isPlain =
        form == LoopForm::While || form == LoopForm::Count || form == LoopForm::WhileAndBreak;
    return isPlain ? form : dialect_.loops[0];
}

void Maker::overPlan(Counting counting, const FillWith& fill) {
    counting.counter = newVariable(freshName(Role::Counter), integerType);
    emitLoop(counting, plainForm(), [&] { fill(use(counting.counter)); });
    std::erase(context_.variables, counting.counter);
}

void Maker::over(const Stretch& stretch, const FillWith& fill) {
    const auto before = [&](Expr* value) {
        return value->op == Op::Constant ? constant(value->integer - 1) : plus(value, -1);
    };
    const bool isUp = stretch.step > 0;
    const bool isStrict = random_.chance(isUp ? 80 : 20);
    overPlan({.start = isUp ? stretch.start : before(stretch.end),
              .limit = isUp ? (isStrict ? stretch.end : before(stretch.end))
                            : (isStrict ? before(stretch.start) : stretch.start),
              .step = constant(std::abs(stretch.step)),
              .test = isUp ? (isStrict ? Op::Less : Op::LessOrEqual)
                           : (isStrict ? Op::Greater : Op::GreaterOrEqual),
              .isUp = isUp,
              .iterations = stretch.iterations},
             fill);
}

/// An array of at least this many integers or reals: one that is in scope, or a new one of just that length.
Expr* Maker::kernelArray(Kind kind, std::int64_t length) {
    Variable* old = random_.among(visible([&](const Variable& it) {
        return !it.isReserved && it.type.dimensions == 1 && it.type.kind == kind && it.type.length >= length;
    }));
    if (old && kind == Kind::Integer && random_.chance(50)) return use(old);
    const Type type{kind, nullptr, 1, std::max<std::int64_t>(length, 1)};
    Expr* array = use(hiddenVariable(type, newArray(type)));
    overIndexes(array, [&](Expr* position) {
        Expr* value = scrambled(position);
        // Tenths are not exact, so the order of a sum shows in its last bits.
        if (kind == Kind::Real)
            value = operation(Op::Multiply, {operation(Op::ToReal, {value}), realConstant(0.1, "0.1")});
        if (dialect_.arrays != Arrays::Values) return assign({elementAt(array, position), value});
        emit(Action::Evaluate, {operation(Op::InPlace, {operation(Op::Push, {array, value})})});
    });
    return array;
}

/// A function that gives an integer, for the statement being made to call. It sees only its parameters and
/// `zero`. `fill` emits its statements, and gives its result.
Function* Maker::makeHelper(const std::vector<Type>& types, const std::function<Expr*(const Exprs&)>& fill) {
    Function* helper = newFunction(freshName(Role::Function), integerType);
    helper->needsPrototype = context_.owner != nullptr;
    Exprs parameters;
    parameters.reserve(types.size());
    for (const Type type : types)
        parameters.push_back(
            use(addParameter(*helper, freshName(type.isArray() ? Role::Array : Role::Scalar), type)));
    inFunction(*helper, [&] {
        context_.owner = nullptr;
        context_.variables = {context_.zero};
        give(fill(parameters))->isEssential = dialect_.hasReturn;
    });
    helper->isFinished = true;
    (dialect_.isPascalLike ? context_.function->nested : program_.functions).push_back(helper);
    return helper;
}

/// An argument through which a helper can change the array.
Expr* Maker::shared(Expr* array) {
    return dialect_.arrays == Arrays::Values ? operation(Op::Reference, {array}) : array;
}

/// A recursive function whose arguments are constants, or are passed on: as they are, or nearly so.
void Maker::recursionKernel() {
    constexpr std::int64_t maxDepth = 4;
    Function* helper = makeHelper({integerType, integerType, integerType}, [&](const Exprs& parameters) {
        Expr* depth = parameters[0];
        Expr* mode = parameters[1];
        Expr* factor = parameters[2];
        depth->variable->range = Range{0, maxDepth};
        const auto again = [&] {
            const Exprs passed =
                random_.among<Exprs>({{mode, factor},
                                      {mode, factor},
                                      {mode, factor},
                                      {factor, mode},
                                      {mode, plus(factor, 1)},
                                      {constant(1), factor},
                                      {operation(Op::Subtract, {constant(1), mode}), factor}});
            return callWith(context_.function, {plus(depth, -1), passed[0], passed[1]});
        };
        Expr* total = scalar(operation(Op::Subtract, {times(factor, 5), mode}));
        emitIf(operation(Op::Greater, {depth, constant(0)}), [&] {
            emitIfElse(
                operation(Op::Equal, {mode, constant(1)}),
                [&] {
                    assign({total, operation(Op::Add, {again(), operation(Op::Multiply, {depth, factor})})});
                },
                [&] {
                    assign({total, operation(Op::Subtract, {again(), random_.chance(40) ? again() : mode})});
                });
        });
        return total;
    });
    helper->cost = 50;
    for (std::int64_t calls = random_.between(1, 3); calls > 0; --calls)
        observe(callWith(helper, {known(random_.between(0, maxDepth)), constant(random_.between(0, 2)),
                                  random_.chance(70) ? constant(random_.among({2, 2, 7, -3})) : known(2)}));
}

} // namespace floorc::generator
