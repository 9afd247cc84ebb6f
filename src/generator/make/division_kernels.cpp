// Kernels that divide. A compiler multiplies by a reciprocal in place of dividing, and one that is slightly
// wrong shows only for the largest dividends, next to a multiple of the divisor. It has shorter ways still
// for a dividend that it believes to be small or not negative.
#include "generator/make/maker.h"

namespace floorc::generator {

/// Never zero.
std::int64_t Maker::divisorValue() {
    const std::int64_t power = std::int64_t{1} << random_.between(1, 30);
    const std::int64_t size = random_.among<std::int64_t>(
        {2, power, power, power + 1, power - 1, random_.between(1, 30), random_.between(3, 30),
         random_.between(power, 2 * power - 1), random_.among({7, 10, 100, 641, 1000, 10007, 65521}),
         random_.among({998244353, 1000000007, INT32_MAX, INT32_MAX - 1})});
    if (random_.chance(4)) return INT32_MIN;
    return random_.chance(75) ? size : -size;
}

/// Where integers may have 64 bits, it is at times a constant that needs them.
Expr* Maker::constantDivisor(std::int64_t value) {
    if (!dialect_.isWordWide || request_.isPython || random_.chance(80)) return constant(value);
    Expr* wide = times(constant(value), random_.among({65536, 1 << 30, INT32_MIN, 1000000006}));
    return plus(wide, random_.among({1, -1}));
}

/// A variable that is a little below an end of the integers, or a multiple of the divisor.
Expr* Maker::edgeDividend(Expr* divisor) {
    Expr* end = constant(random_.among({INT32_MAX, INT32_MAX, INT32_MIN + 1}));
    if (dialect_.isWordWide && !request_.isPython && random_.chance(50))
        end = operation(Op::Add, {leastWideInteger(), constant(random_.among({-1, -1, 1}))});
    Expr* multiple = operation(Op::Multiply, {operation(Op::Divide, {end, divisor}), divisor});
    Expr* edge = random_.among(
        {end, multiple, multiple, multiple, constant(0), divisor, operation(Op::Negate, {divisor})});
    return scalar(plus(operation(Op::Add, {use(context_.zero), edge}), -2));
}

void Maker::divideInto(Expr* total, Expr* dividend, Expr* divisor) {
    Expr* quotient = operation(Op::Divide, {dividend, divisor});
    Expr* remainder = operation(Op::Remainder, {dividend, divisor});
    switch (random_.between(0, 7)) {
    case 0: return mixInto(total, operation(Op::Divide, {quotient, constant(divisorValue())}));
    case 1: return mixInto(total, operation(Op::Subtract, {times(quotient, 5), remainder}));
    case 2:
    case 3: {
        const Op op = random_.among({Op::Equal, Op::Equal, Op::NotEqual, Op::Greater});
        Expr* rest = random_.chance(30) ? operation(Op::Remainder, {dividend, constant(2)}) : remainder;
        return emitIf(operation(op, {rest, constant(random_.among({0, 0, 0, 1, 1, -1}))}),
                      [&] { mixInto(total, plus(dividend, 1)); });
    }
    case 4:
    case 5: return mixInto(total, remainder);
    default: return mixInto(total, quotient);
    }
}

void Maker::constantDivisionKernel() {
    Expr* divisor = constantDivisor(divisorValue());
    Expr* total = scalar(constant(0));
    const Fill divide = [&] {
        // A test may tell the compiler the dividend's sign or size, or just fail to.
        const std::int64_t most = random_.among({255, 32767, 65535, 65536, 1 << 20, 1 << 30});
        const bool isSmall = random_.chance(20);
        Expr* x = isSmall ? unknown(most - 3) : edgeDividend(divisor);
        const bool isTested = isSmall || random_.chance(45);
        over({constant(0), known(5), 5}, [&](Expr*) {
            Expr* test = operation(Op::GreaterOrEqual, {x, constant(random_.among({0, 0, 0, 1, -1}))});
            if (isSmall) test = operation(Op::And, {test, operation(Op::LessOrEqual, {x, constant(most)})});
            const Fill once = [&] { divideInto(total, x, divisor); };
            isTested ? emitIfElse(test, once, once) : once();
            assign({x, plus(x, 1)});
        });
    };
    divide();
    if (random_.chance(40)) divide();
    observe(total);
}

/// The divisor does not change in the loop. It may be zero where no iteration gets as far as dividing.
void Maker::invariantDivisionKernel() {
    const std::int64_t iterations = affordable(random_.among({0, 1, 2, 5, 9, 20, 40, 70}), 5);
    const bool isGuarded = random_.chance(25);
    const bool isZero = (isGuarded || iterations == 0 || request_.mayFail) && random_.chance(35);
    const std::int64_t value = random_.chance(25) ? random_.among({1, -1, 2, INT32_MIN}) : divisorValue();
    Expr* model = constantDivisor(value);
    Expr* divisor = isZero ? unknown(0) : scalar(operation(Op::Add, {use(context_.zero), model}));
    Expr* x = edgeDividend(model);
    Expr* total = scalar(constant(0));
    over({constant(0), known(iterations), iterations}, [&](Expr* counter) {
        const Fill divide = [&] { divideInto(total, random_.chance(85) ? x : counter, divisor); };
        if (request_.mayFail && random_.chance(40)) emit(Action::Print, {counter});
        isGuarded ? emitIf(operation(Op::NotEqual, {divisor, constant(0)}), divide) : divide();
        if (random_.chance(30)) divide();
        random_.chance(50) ? stir(x) : assign({x, plus(x, 1)});
        if (random_.chance(8)) assign({divisor, plus(divisor, 2)});
    });
    observe(total);
}

/// A variable that a helper can reach: a global, or one of the enclosing subprogram.
Expr* Maker::seedVariable(std::int64_t first) {
    if (!dialect_.isCppLike) return scalar(constant(first));
    Variable* seed = newVariable(freshName(Role::Scalar), integerType, Storage::Global);
    block([&] {
        context_.body = &program_.globals;
        declare(seed, constant(first));
    });
    return use(seed);
}

/// Values that are only ever reduced by a modulus. Some start outside its range, or overflow on the way.
void Maker::modularKernel() {
    const std::int64_t size = random_.among(
        {2, 7, 256, 10007, 32749, 65537, 998244353, 1000000007, 1 << 30, (1 << 30) + 1, INT32_MAX});
    Expr* modulus = random_.chance(80) ? constant(size) : unknown(size);
    const auto reduced = [&](Expr* value) { return operation(Op::Remainder, {value, modulus}); };
    const auto first = [&] {
        return random_.among<std::int64_t>({1, size / 2, size - 1, size - 1, size, -1});
    };
    Expr* seed = seedVariable(first());
    Expr* factor = constant(random_.among({1, 2, 75, 8121, 1103515245}));
    Expr* next = reduced(plus(operation(Op::Multiply, {seed, factor}), random_.among({1, 74, 12345, -3})));
    Function* draw = nullptr;
    const bool reachesSeed = dialect_.isCppLike || (dialect_.isPascalLike && !request_.isPython);
    if (reachesSeed && modulus->op != Op::Variable && random_.chance(70))
        draw = makeHelper({}, [&](const Exprs&) {
            assign({seed, next});
            return seed;
        });
    Expr* total = scalar(random_.chance(50) ? constant(first()) : reduced(known(first())));
    Expr* other = scalar(constant(0));
    const std::int64_t iterations = affordable(random_.between(3, 20), 8);
    over({constant(0), known(iterations), iterations}, [&](Expr*) {
        draw ? assign({other, callWith(draw, {})}) : assign({seed, next});
        Expr* term = !draw ? seed : random_.among({other, other, total});
        Expr* sum = operation(Op::Add, {total, term});
        Expr* difference = operation(Op::Subtract, {total, term});
        assign({total, reduced(random_.among({sum, sum, sum, plus(sum, 2), plus(total, 1), times(total, 2),
                                              difference, operation(Op::Add, {difference, modulus}),
                                              operation(Op::Multiply, {total, term})}))});
        Expr* divided = random_.among({seed, total});
        const Op op = random_.among({Op::Divide, Op::Remainder});
        observe(operation(op, {divided, constant(random_.among({2, 3, 16, 100}))}));
    });
    observe(total);
}

} // namespace floorc::generator
