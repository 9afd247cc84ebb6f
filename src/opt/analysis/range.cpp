#include "opt/analysis/range.h"

#include "tac/evaluate.h"

namespace floorc::opt {
namespace {

/// Holds any sum or product of two 64-bit values.
__extension__ using Wide = __int128;

std::optional<Range> spanning(Type type, std::initializer_list<Wide> values) {
    const auto [low, high] = std::minmax(values);
    const Range all = Range::all(type);
    if (low < all.low || high > all.high) return std::nullopt;
    return Range{static_cast<std::int64_t>(low), static_cast<std::int64_t>(high)};
}

std::optional<Range> remainderRange(Range a, Range b) {
    // A remainder lies between zero and the dividend, even for a zero divisor.
    const Range towardZero = a | Range{0, 0};
    return b.low > 0 ? towardZero & Range{1 - b.high, b.high - 1} : towardZero;
}

std::optional<Range> flooredRange(Op op, Type type, Range a, Range b) {
    // With no negative operand the two roundings agree.
    if (a.low >= 0 && b.low >= 0) return resultRange(op == Op::FloorDiv ? Op::Div : Op::Rem, type, a, b);
    if (b.low <= 0) return std::nullopt;
    if (op == Op::FloorRem) return Range{0, b.high - 1};
    const auto floor = [&](std::int64_t x, std::int64_t y) { return tac::evaluateInteger(op, type, x, y); };
    return spanning(type,
                    {floor(a.low, b.low), floor(a.low, b.high), floor(a.high, b.low), floor(a.high, b.high)});
}

std::optional<Range> bitwiseRange(Op op, Range a, Range b) {
    if (op == Op::And && (a.low >= 0 || b.low >= 0))
        return Range{0, std::min(a.low >= 0 ? a.high : INT64_MAX, b.low >= 0 ? b.high : INT64_MAX)};
    if (a.low < 0 || b.low < 0) return std::nullopt;
    const std::uint64_t bound = std::bit_ceil(static_cast<std::uint64_t>(std::max(a.high, b.high)) + 1);
    return Range{0, static_cast<std::int64_t>(bound - 1)};
}

std::optional<Range> shiftRange(Op op, Type type, Range a, Range b) {
    if (b.low != b.high || b.low < 0 || b.low > 31) return std::nullopt;
    if (op == Op::Shl)
        return spanning(type, {Wide{a.low} * (Wide{1} << b.low), Wide{a.high} * (Wide{1} << b.low)});
    if (op == Op::Shr && a.low < 0) return std::nullopt;
    return Range{a.low >> b.low, a.high >> b.low};
}

std::optional<Range> upperProductRange(Op op, Type type, Range a, Range b) {
    if (op == Op::MulHighUnsigned && (a.low < 0 || b.low < 0)) {
        // One operand is a fraction less than 1, which scales the other.
        const Range whole = a.low < 0 ? b : a;
        if (whole.low < 0) return std::nullopt;
        return Range{0, std::max<std::int64_t>(whole.high - 1, 0)};
    }
    const auto upper = [&](std::int64_t x, std::int64_t y) { return tac::evaluateInteger(op, type, x, y); };
    return spanning(type,
                    {upper(a.low, b.low), upper(a.low, b.high), upper(a.high, b.low), upper(a.high, b.high)});
}

} // namespace

std::optional<Range> resultRange(Op op, Type type, Range a, Range b) {
    const Wide low = a.low;
    const Wide high = a.high;
    switch (op) {
    case Op::Copy:
    case Op::Convert: return spanning(type, {low, high});
    case Op::Add: return spanning(type, {low + b.low, high + b.high});
    case Op::Sub: return spanning(type, {low - b.high, high - b.low});
    case Op::Neg: return spanning(type, {-high, -low});
    case Op::Mul: return spanning(type, {low * b.low, low * b.high, high * b.low, high * b.high});
    case Op::Div:
        if (b.low <= 0) return std::nullopt;
        return spanning(type, {a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high});
    case Op::Rem: return remainderRange(a, b);
    case Op::FloorDiv:
    case Op::FloorRem: return flooredRange(op, type, a, b);
    case Op::And:
    case Op::Or:
    case Op::Xor: return bitwiseRange(op, a, b);
    case Op::Shl:
    case Op::Shr:
    case Op::Sar: return shiftRange(op, type, a, b);
    case Op::MulHigh:
    case Op::MulHighUnsigned:
        return a.isEmpty() || b.isEmpty() ? std::nullopt : upperProductRange(op, type, a, b);
    default: return std::nullopt;
    }
}

Range narrowed(Range a, Condition condition, Range b) {
    switch (condition) {
    case Condition::Eq: return a & b;
    case Condition::Ne:
        if (b.low != b.high) return a;
        if (a.low == b.low) return narrowed(a, Condition::Gt, b);
        return a.high == b.low ? narrowed(a, Condition::Lt, b) : a;
    case Condition::Lt: return b.high == INT64_MIN ? Range() : a & Range{INT64_MIN, b.high - 1};
    case Condition::Le: return a & Range{INT64_MIN, b.high};
    case Condition::Gt: return b.low == INT64_MAX ? Range() : a & Range{b.low + 1, INT64_MAX};
    case Condition::Ge: return a & Range{b.low, INT64_MAX};
    // As unsigned, negative values are above all others.
    case Condition::Below: return b.low >= 0 ? a & Range{0, b.high - 1} : a;
    case Condition::BelowEq: return b.low >= 0 ? a & Range{0, b.high} : a;
    case Condition::Above: return a.low >= 0 && b.low >= 0 ? narrowed(a, Condition::Gt, b) : a;
    case Condition::AboveEq: return a.low >= 0 && b.low >= 0 ? narrowed(a, Condition::Ge, b) : a;
    }
    return a;
}

} // namespace floorc::opt
