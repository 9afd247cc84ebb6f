// Integers whose values the generator knows, exactly or within a range. They make indexes that reach the very
// ends of an array, and tests that a range analysis gets wrong if it is out by one.
#include "generator/make/maker.h"

#include <algorithm>

namespace floorc::generator {
namespace {

Bounded ordered(Expr* expr, std::int64_t x, std::int64_t y) {
    return {expr, std::min(x, y), std::max(x, y)};
}

} // namespace

std::int64_t Maker::anyInteger() {
    if (random_.chance(55)) return random_.between(-3, 12);
    if (random_.chance(35)) return random_.between(-1000, 1000);
    if (random_.chance(15)) return random_.between(INT32_MIN, INT32_MAX);
    // The edges of bytes, of RISC-V's immediates and of integers.
    const std::int64_t power = std::int64_t{1}
                               << random_.among({4, 5, 7, 8, 11, 11, 12, 15, 16, 20, 30, 31, 31, 31});
    const std::int64_t edge = random_.chance(50) ? power : -power;
    return static_cast<std::int32_t>(edge + random_.between(-1, 1));
}

/// The value, often in a form that a compiler cannot fold.
Expr* Maker::known(std::int64_t value) {
    if (!context_.zero || random_.chance(35)) return constant(value);
    Variable* same = random_.among(visible([&](const Variable& it) {
        return it.range && !it.range->origin && it.range->low == value && it.range->high == value;
    }));
    return same ? use(same) : plus(use(context_.zero), value);
}

/// Like `known`, but it may declare a variable, so that the value is plainly the same throughout a loop.
Expr* Maker::knownVariable(std::int64_t value) {
    Expr* expr = known(value);
    if (expr->op == Op::Constant || expr->op == Op::Variable || random_.chance(15)) return expr;
    if (request_.readsInput && random_.chance(50)) expr = operation(Op::Read, {constant(value)});
    return use(declareReserved(Role::Bound, expr, Range{value, value}));
}

Expr* Maker::within(std::int64_t low, std::int64_t high) {
    Variable* fitting = random_.amongRecent(visible([&](const Variable& it) {
        return it.range && !it.range->origin && it.range->low >= low && it.range->high <= high;
    }));
    if (fitting && random_.chance(30)) return use(fitting);
    return known(random_.among({low, high, high, random_.between(low, high)}));
}

/// From 0 to one below `length`.
Expr* Maker::wrapped(Expr* value, std::int64_t length) {
    return operation(Op::Remainder,
                     {plus(operation(Op::Remainder, {value, constant(length)}), length), constant(length)});
}

/// Most often the innermost counter. The expression is null if no variable varies by so little.
Bounded Maker::boundedVariable(std::int64_t maxSpan) {
    const std::vector<Variable*> fitting = visible([&](const Variable& it) {
        return it.range && &it != context_.zero && it.range->high - it.range->low <= maxSpan &&
               (it.range->low < it.range->high || &it == context_.variables.back());
    });
    if (fitting.empty()) return {};
    Variable* variable = random_.chance(70) ? fitting.back() : random_.among(fitting);
    const Range& range = *variable->range;
    Expr* value = use(variable);
    return {range.origin ? operation(Op::Subtract, {value, range.origin}) : value, range.low, range.high};
}

Bounded Maker::bounded(int depth) {
    if (depth <= 0 || random_.chance(40)) {
        if (const Bounded found = random_.chance(70) ? boundedVariable(INT16_MAX) : Bounded(); found.expr)
            return found;
        const std::int64_t modulus = random_.among({2, 3, 4, 5, 8});
        return {operation(Op::Remainder, {leaf(integerType), constant(modulus)}),
                request_.roundsDown() ? 0 : 1 - modulus, modulus - 1};
    }
    const Bounded a = bounded(depth - 1);
    const std::int64_t factor = random_.among({2, 2, 3, 4, -1, -2});
    switch (random_.between(0, 5)) {
    case 0:
        return ordered(operation(Op::Multiply, {a.expr, constant(factor)}), a.low * factor, a.high * factor);
    case 1: return boundedQuotient(a, factor);
    case 2: {
        const std::int64_t offset =
            random_.among({-a.low, -a.low - 1, -a.high, factor, INT32_MAX - a.high + 1});
        return {plus(a.expr, offset), a.low + offset, a.high + offset};
    }
    case 3:
        if (request_.roundsDown()) return {operation(Op::Remainder, {a.expr, constant(4)}), 0, 3};
        return {operation(Op::Remainder, {a.expr, constant(4)}), a.low < 0 ? -3 : 0, a.high > 0 ? 3 : 0};
    default:
        const Bounded b = bounded(0);
        if (factor > 2) return {operation(Op::Add, {a.expr, b.expr}), a.low + b.low, a.high + b.high};
        return {operation(Op::Subtract, {a.expr, b.expr}), a.low - b.high, a.high - b.low};
    }
}

Bounded Maker::boundedQuotient(const Bounded& dividend, std::int64_t divisor) {
    const auto quotient = [&](std::int64_t value) {
        const bool isOneTooHigh = request_.roundsDown() && value % divisor * divisor < 0;
        return value / divisor - (isOneTooHigh ? 1 : 0);
    };
    return ordered(operation(Op::Divide, {dividend.expr, constant(divisor)}), quotient(dividend.low),
                   quotient(dividend.high));
}

/// -2^63 where integers have 64 bits, and 0 where they have 32.
Expr* Maker::leastWideInteger() {
    Expr* half = operation(Op::Multiply, {constant(INT32_MIN), constant(INT32_MIN)});
    return operation(Op::Multiply, {half, constant(2)});
}

Expr* Maker::edgeTest() {
    const Bounded value = bounded(2);
    const Op op = anyComparison();
    const std::int64_t edge = random_.among({value.low, value.high, random_.between(value.low, value.high)});
    Expr* limit = constant(edge + random_.among({0, 0, 0, 1, -1}));
    return random_.chance(75) ? operation(op, {value.expr, limit}) : operation(op, {limit, value.expr});
}

/// A divisor whose range just misses zero, or in a program that may fail, perhaps just reaches it.
Expr* Maker::nearlyZero() {
    const Bounded value = bounded(1);
    const std::int64_t gap = request_.mayFail && random_.chance(60) ? 0 : 1;
    return plus(value.expr, random_.chance(70) ? -value.high - gap : gap - value.low);
}

Expr* Maker::index(Expr* array) {
    const std::int64_t last = array->type.length - 1;
    Bounded it = random_.chance(90) ? boundedVariable(last) : Bounded();
    if (!it.expr) {
        if (random_.chance(75))
            return random_.chance(60) ? constant(random_.between(0, last)) : within(0, last);
        return wrapped(
            use(random_.among(visible([](const Variable& v) { return v.type.is(Kind::Integer); }))),
            last + 1);
    }
    if (const std::int64_t span = it.high - it.low; span > 0 && 2 * span <= last && random_.chance(35)) {
        // A column of a matrix, or with a second counter, any of its cells.
        const std::int64_t width = random_.between(2, std::min<std::int64_t>(last / span, 9));
        it = {operation(Op::Multiply, {it.expr, known(width)}), it.low * width, it.high * width};
    }
    if (const Bounded other = random_.chance(25) ? boundedVariable(last - (it.high - it.low)) : Bounded();
        other.expr)
        it = {operation(Op::Add, {it.expr, other.expr}), it.low + other.low, it.high + other.high};

    const bool isMirrored = random_.chance(18);
    const std::int64_t least = isMirrored ? it.high : -it.low;
    const std::int64_t most = isMirrored ? last + it.low : last - it.high;
    std::int64_t offset =
        random_.among({least, most, std::clamp<std::int64_t>(0, least, most), std::min(least + 1, most)});
    if (request_.mayFail && random_.chance(context_.isTight ? 30 : 10))
        offset = random_.among({least - 1, most + 1, most + 1, most + 2});
    if (isMirrored) return operation(Op::Subtract, {known(offset), it.expr});
    return offset != 0 && random_.chance(20) ? operation(Op::Add, {it.expr, known(offset)})
                                             : plus(it.expr, offset);
}

} // namespace floorc::generator
