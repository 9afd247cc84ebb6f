#include "opt/analysis/comparison.h"

#include "tac/evaluate.h"

namespace floorc::opt {
namespace {

// Two unequal integers are ordered one way as signed, and the same or the other way as unsigned.
constexpr std::uint8_t equal = 1, lessBelow = 2, lessAbove = 4, greaterBelow = 8, greaterAbove = 16;
constexpr std::uint8_t unordered = 32;
constexpr std::uint8_t less = lessBelow | lessAbove, greater = greaterBelow | greaterAbove;
constexpr std::uint8_t below = lessBelow | greaterBelow, above = lessAbove | greaterAbove;

std::uint8_t outcomesWhere(Condition condition) {
    switch (condition) {
    case Condition::Eq: return equal;
    case Condition::Ne: return less | greater | unordered;
    case Condition::Lt: return less;
    case Condition::Ge: return greater | equal;
    case Condition::Gt: return greater;
    case Condition::Le: return less | equal;
    case Condition::Below: return below;
    case Condition::AboveEq: return above | equal;
    case Condition::Above: return above;
    case Condition::BelowEq: return below | equal;
    }
    return 0;
}

} // namespace

Comparison comparisonOf(const Instruction& instruction) {
    const Operand a = instruction.a();
    switch (instruction.op) {
    case Op::CheckIndex: return {Condition::Below, a, instruction.b()};
    case Op::CheckNull:
    case Op::CheckDivisor: return {Condition::Ne, a, Operand::zero(a.type())};
    case Op::CheckSize: return {Condition::Ge, a, Operand::zero(a.type())};
    default: return {instruction.condition, a, instruction.b()};
    }
}

Instruction makeBranch(const Comparison& comparison, Line line) {
    return {.op = Op::Branch,
            .type = comparison.a.type(),
            .condition = comparison.condition,
            .line = line,
            .operands = {comparison.a, comparison.b}};
}

std::optional<bool> decide(const Comparison& comparison) {
    const auto& [condition, a, b] = comparison;
    if (a.isReal() && b.isReal()) return holds(condition, a.real(), b.real());
    if (a.isInteger() && b.isInteger()) return holds(condition, a.value(), b.value());
    if (a == b && a.type() != Type::F64) return holds<std::int64_t>(condition, 0, 0);
    if (b.isInteger(0) && (condition == Condition::Below || condition == Condition::AboveEq))
        return condition == Condition::AboveEq;
    const bool addressAndNull = !a.isVariable() && !b.isVariable() && (a.isInteger(0) || b.isInteger(0));
    return addressAndNull ? Outcomes(Condition::Ne, Type::Ptr, true).decide(condition) : std::nullopt;
}

Outcomes::Outcomes(Condition condition, Type type, bool answer) {
    const std::uint8_t possible = equal | less | greater | (type == Type::F64 ? unordered : 0);
    bits_ = possible & (answer ? outcomesWhere(condition) : ~outcomesWhere(condition));
}

Outcomes Outcomes::operator&(Outcomes other) const {
    other.bits_ &= bits_;
    return other;
}

std::optional<bool> Outcomes::decide(Condition condition) const {
    const std::uint8_t agreeing = bits_ & outcomesWhere(condition);
    if (agreeing == bits_) return true;
    if (agreeing == 0) return false;
    return std::nullopt;
}

std::optional<bool> answerOnEdge(const Block& from, BlockId to) {
    if (from.terminator().op != Op::Branch || from.successors[0] == from.successors[1]) return std::nullopt;
    return from.successors[0] == to;
}

} // namespace floorc::opt
