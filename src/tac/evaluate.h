// What the pure operations compute. Constant folding and the interpreter both ask here, so they cannot
// disagree. A value is 64 bits: an integer or address sign-extended, or a real's bits.
#pragma once

#include "tac/instruction.h"

#include <bit>
#include <cstdint>

namespace floorc::tac {

constexpr std::int64_t wrap(Type type, std::uint64_t value) {
    return type == Type::I32 ? static_cast<std::int32_t>(value) : static_cast<std::int64_t>(value);
}

/// Whether a quotient that was rounded toward zero, and left this remainder, is one above its floor.
constexpr bool wasRoundedUp(std::int64_t remainder, std::int64_t divisor) {
    return remainder != 0 && (remainder < 0) != (divisor < 0);
}

/// The upper half of a product that is twice as wide as its operands.
constexpr std::int64_t upperHalf(Type type, std::int64_t a, std::int64_t b, bool isSigned) {
    __extension__ using Wide = unsigned __int128;
    const int bits = type == Type::I32 ? 32 : 64;
    const auto widened = [&](std::int64_t x) {
        return isSigned ? Wide(x) : Wide(x) & ((Wide(1) << bits) - 1);
    };
    return wrap(type, static_cast<std::uint64_t>(widened(a) * widened(b) >> bits));
}

/// Add to MulHighUnsigned on an I32 or I64. Neg ignores b.
constexpr std::int64_t evaluateInteger(Op op, Type type, std::int64_t a, std::int64_t b) {
    const auto x = static_cast<std::uint64_t>(a);
    const auto y = static_cast<std::uint64_t>(b);
    const std::uint64_t shift = y & (type == Type::I32 ? 31 : 63);
    switch (op) {
    case Op::Add: return wrap(type, x + y);
    case Op::Sub: return wrap(type, x - y);
    case Op::Mul: return wrap(type, x * y);
    case Op::Div: return b == 0 ? -1 : b == -1 ? wrap(type, 0 - x) : a / b;
    case Op::Rem: return b == 0 ? a : b == -1 ? 0 : a % b;
    case Op::FloorDiv:
        return evaluateInteger(Op::Div, type, a, b) -
               (wasRoundedUp(evaluateInteger(Op::Rem, type, a, b), b) ? 1 : 0);
    case Op::FloorRem: {
        const std::int64_t remainder = evaluateInteger(Op::Rem, type, a, b);
        return wasRoundedUp(remainder, b) ? remainder + b : remainder;
    }
    case Op::Neg: return wrap(type, 0 - x);
    case Op::And: return a & b;
    case Op::Or: return a | b;
    case Op::Xor: return a ^ b;
    case Op::Shl: return wrap(type, x << shift);
    case Op::Shr: return wrap(type, (type == Type::I32 ? x & UINT32_MAX : x) >> shift);
    case Op::Sar: return a >> shift;
    case Op::MulHigh: return upperHalf(type, a, b, true);
    case Op::MulHighUnsigned: return upperHalf(type, a, b, false);
    default: return a;
    }
}

/// Add, Sub, Mul, Div and Neg on an F64. Neg ignores b.
constexpr double evaluateReal(Op op, double a, double b) {
    switch (op) {
    case Op::Add: return a + b;
    case Op::Sub: return a - b;
    case Op::Mul: return a * b;
    case Op::Div: return a / b;
    case Op::Neg: return -a;
    default: return a;
    }
}

/// Number is std::int64_t or double.
template <class Number>
constexpr bool holds(Condition condition, Number a, Number b) {
    const auto x = std::bit_cast<std::uint64_t>(a);
    const auto y = std::bit_cast<std::uint64_t>(b);
    switch (condition) {
    case Condition::Eq: return a == b;
    case Condition::Ne: return a != b;
    case Condition::Lt: return a < b;
    case Condition::Ge: return a >= b;
    case Condition::Gt: return a > b;
    case Condition::Le: return a <= b;
    case Condition::Below: return x < y;
    case Condition::AboveEq: return x >= y;
    case Condition::Above: return x > y;
    case Condition::BelowEq: return x <= y;
    }
    return false;
}

} // namespace floorc::tac
