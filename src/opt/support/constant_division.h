// Division by a constant without the divider (Granlund and Montgomery, 1994; Lemire, Kaser and Kurz, 2019).
//
// Take a word as a fraction between 0 and 1, and let m be 1/d, rounded up. The whole product x * m has two
// words. The upper one is the quotient. The lower one is what is left over, as a fraction of d, so the upper
// word of its product with d is the remainder. Both are exact while x times the error in m is less than 1/d,
// which a 32-bit x always is in a 64-bit word. A larger x needs more bits of m, and a shift afterwards.
#pragma once

#include "opt/analysis/range.h"
#include "opt/support/code_writer.h"

namespace floorc::opt {

constexpr bool isQuotient(Op op) {
    return op == Op::Div || op == Op::FloorDiv;
}
constexpr bool isRemainder(Op op) {
    return op == Op::Rem || op == Op::FloorRem;
}
constexpr bool roundsDown(Op op) {
    return op == Op::FloorDiv || op == Op::FloorRem;
}

struct ConstantDivision {
    Op op = Op::Div;
    Operand dividend{};
    Range range{};
    /// Not -1, 0 or 1.
    std::int64_t divisor = 0;
    /// For a remainder: the quotient is computed anyway.
    bool hasQuotient = false;
    /// The dividend is `base * factor + addend`, with no wrapping. These two constants can be multiplied by
    /// the reciprocal now, which takes one multiplication out of a random-number generator's chain.
    Operand base = dividend;
    std::int64_t factor = 1;
    std::int64_t addend = 0;
};

/// Writes the code and gives its result.
Operand writeDivision(CodeWriter& out, const ConstantDivision& division, Type word);

/// A test that holds just when a remainder equals `wanted`, if there is one that is cheaper than the
/// remainder.
std::optional<Comparison> writeRemainderTest(CodeWriter& out, const ConstantDivision& division,
                                             std::int64_t wanted, Type word);

} // namespace floorc::opt
