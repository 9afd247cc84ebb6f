// A test of two values, as a Compare, a Branch and a check all make it.
#pragma once

#include "opt/support/edit.h"

#include <optional>

namespace floorc::opt {

struct Comparison {
    Condition condition = Condition::Eq;
    Operand a;
    Operand b;

    Comparison mirrored() const { return {swapped(condition), b, a}; }
    /// Not for reals, unless the condition is Eq or Ne.
    Comparison opposite() const { return {negated(condition), a, b}; }
    /// What holds when this test gives the answer.
    Comparison giving(bool answer) const { return answer ? *this : opposite(); }
    bool operator==(const Comparison&) const = default;
};

/// What a Compare or Branch tests, or what holds when a check passes.
Comparison comparisonOf(const Instruction& instruction);
Instruction makeBranch(const Comparison& comparison, Line line);

/// The answer, if the operands alone give it.
std::optional<bool> decide(const Comparison& comparison);

/// The ways in which two values can be related, as a set. One test's answer narrows the set, which may then
/// decide another test of the same two values: after `a < b`, `a != b` is true and `a >= b` false.
class Outcomes {
public:
    Outcomes() = default;
    /// Those in which `condition` gives `answer`.
    Outcomes(Condition condition, Type type, bool answer);

    Outcomes operator&(Outcomes other) const;
    std::optional<bool> decide(Condition condition) const;

private:
    std::uint8_t bits_ = UINT8_MAX;
};

/// For a block that ends in a two-way Branch, the answer that leads to `to`.
std::optional<bool> answerOnEdge(const Block& from, BlockId to);

} // namespace floorc::opt
