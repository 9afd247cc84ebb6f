// Divisions in which the way of rounding shows. Rounding down differs from truncating only when the signs
// differ and the division is not exact, and a compiler has a shorter way for each case in which it knows a
// sign or the divisor. So operands are constant or not, of known sign or not, and often next to a multiple or
// an end of the integers. They have no effects, as most shapes use them twice.
#include "generator/make/maker.h"

namespace floorc::generator {

Expr* Maker::anyDivisor() {
    const std::int64_t sign = random_.chance(65) ? 1 : -1;
    const std::int64_t power = std::int64_t{1} << random_.among({1, 1, 2, 3, 4, 8, 11, 12, 14, 16, 30, 31});
    const std::int64_t other = random_.among({1, 3, 3, 5, 6, 7, 10, 12, 100, 641, 32767, INT32_MAX});
    switch (random_.between(0, 6)) {
    case 0:
    case 1: return constant(sign * power);
    case 2:
    case 3: return constant(sign * other);
    case 4: return plus(use(context_.zero), sign * random_.among({power, other, std::int64_t{1}}));
    case 5: return nearlyZero();
    default: return plus(operation(Op::Multiply, {leaf(integerType), constant(2)}), 1);
    }
}

Expr* Maker::dividendFor(const Expr& divisor) {
    switch (random_.between(0, 6)) {
    case 0: {
        const std::int64_t unit = divisor.op == Op::Constant ? divisor.integer : 6;
        const std::int64_t multiple = unit * random_.between(-4, 3);
        return known(multiple + random_.between(-1, 1));
    }
    case 1:
        if (dialect_.isWordWide && !request_.isPython && random_.chance(50))
            return operation(Op::Add, {leastWideInteger(), known(random_.between(-2, 1))});
        return known(random_.among({INT32_MIN, INT32_MIN, INT32_MIN + 1, INT32_MAX, INT32_MAX - 1, -1, 0}));
    case 2: {
        // Its range just keeps to one side of zero, or just does not.
        const Bounded value = bounded(1);
        return plus(value.expr, random_.among({-value.low, -value.low - 1, -value.high, -value.high - 1,
                                               1 - value.high}));
    }
    case 3: return operation(Op::Negate, {leaf(integerType)});
    default: return leaf(integerType);
    }
}

Expr* Maker::roundingShape(Expr* dividend, Expr* divisor) {
    const auto quotient = [&](Expr* value) { return operation(Op::Divide, {value, divisor}); };
    const auto multiple = [&] { return operation(Op::Multiply, {quotient(dividend), divisor}); };
    const auto remainder = [&] { return operation(Op::Remainder, {dividend, divisor}); };
    Expr* negated = operation(Op::Negate, {dividend});
    switch (random_.between(0, 12)) {
    case 0: return operation(Op::Subtract, {dividend, multiple()});
    case 1:
        return operation(Op::Subtract, {dividend, operation(Op::Multiply, {divisor, quotient(dividend)})});
    case 2: return operation(random_.among({Op::Add, Op::Subtract}), {multiple(), remainder()});
    case 3: return quotient(negated);
    case 4: return quotient(operation(Op::Multiply, {negated, leaf(integerType)}));
    case 5: return operation(Op::Remainder, {negated, divisor});
    case 6: return operation(Op::Negate, {quotient(random_.among({dividend, negated}))});
    case 7: {
        Expr* inner = random_.chance(50) ? quotient(dividend) : remainder();
        return operation(Op::Divide, {inner, random_.chance(30) ? divisor : anyDivisor()});
    }
    case 8:
    case 9: return remainder();
    default: return quotient(dividend);
    }
}

Expr* Maker::rounding() {
    Expr* divisor = anyDivisor();
    return roundingShape(dividendFor(*divisor), divisor);
}

/// Whether a remainder is zero does not depend on the rounding. The tests next to that one do.
Expr* Maker::divisibility() {
    Expr* divisor = anyDivisor();
    Expr* dividend = dividendFor(*divisor);
    const Op op = random_.chance(75) ? random_.among({Op::Equal, Op::NotEqual}) : anyComparison();
    Expr* quotient = operation(Op::Divide, {dividend, divisor});
    Expr* multiple = operation(Op::Multiply, {quotient, divisor});
    Expr* small = constant(random_.among({0, 0, 0, 0, 1, -1}));
    switch (random_.between(0, 5)) {
    case 0: return operation(op, {multiple, dividend});
    case 1: return operation(op, {operation(Op::Subtract, {dividend, multiple}), small});
    case 2: return operation(op, {quotient, small});
    default: return operation(op, {operation(Op::Remainder, {dividend, divisor}), small});
    }
}

/// One division, or one for each of a run of dividends, or one under a test of its operands' signs.
void Maker::roundingStatement() {
    constexpr std::int64_t iterations = 9;
    if (context_.isTight || random_.chance(40)) return observe(rounding());
    Expr* divisor = anyDivisor();
    if (canAfford(4 * iterations) && random_.chance(50))
        return emitLoop(plan(iterations, 1), LoopForm::While, [&] {
            Expr* dividend = plus(use(context_.variables.back()), -random_.among({0, 1, 4, 9}));
            observe(roundingShape(dividend, divisor));
        });
    Expr* a = use(declareReserved(Role::Scalar, dividendFor(*divisor)));
    Expr* b = divisor->op == Op::Constant ? divisor : use(declareReserved(Role::Scalar, divisor));
    const auto signTest = [&](Expr* value) {
        const Op op = random_.among({Op::Less, Op::LessOrEqual, Op::Greater, Op::GreaterOrEqual});
        return operation(op, {value, constant(random_.among({0, 0, 0, -1, 1}))});
    };
    const Fill divide = [&] { observe(roundingShape(a, b)); };
    emit({.action = Action::If,
          .exprs = {b == divisor ? signTest(a) : operation(Op::And, {signTest(a), signTest(b)})},
          .body = block(divide),
          .otherwise = block(divide)});
}

} // namespace floorc::generator
