#include "sema/constants.h"

namespace floorc::sema {

using namespace ast;

namespace {

void setInteger(Expr& expr, std::uint64_t value, int bits) {
    expr.isConstant = true;
    expr.value = bits == 32 ? static_cast<std::int32_t>(value) : static_cast<std::int64_t>(value);
}

void setReal(Expr& expr, double value) {
    setInteger(expr, std::bit_cast<std::uint64_t>(value), 64);
}

template <class Number>
bool compare(Operator op, Number a, Number b) {
    switch (op) {
    case Operator::Equal: return a == b;
    case Operator::NotEqual: return a != b;
    case Operator::Less: return a < b;
    case Operator::LessEqual: return a <= b;
    case Operator::Greater: return a > b;
    default: return a >= b;
    }
}

template <class Number>
Number addSubtractOrMultiply(Operator op, Number a, Number b) {
    return op == Operator::Add ? a + b : op == Operator::Subtract ? a - b : a * b;
}

} // namespace

void fold(Unary& unary, int integerBits) {
    const Expr& operand = *unary.operand;
    if (!operand.isConstant) return;
    const auto value = static_cast<std::uint64_t>(operand.value);
    if (operand.type->isReal())
        setReal(unary, unary.op == Operator::Add ? operand.realValue() : -operand.realValue());
    else
        setInteger(unary,
                   unary.op == Operator::Not   ? value ^ 1
                   : unary.op == Operator::Add ? value
                                               : 0 - value,
                   integerBits);
}

void fold(Binary& binary, int integerBits) {
    const Expr& left = *binary.left;
    const Expr& right = *binary.right;
    if (left.is<String>() && right.is<String>() && isComparison(binary.op))
        return setInteger(binary, compare(binary.op, left.to<String>().bytes, right.to<String>().bytes),
                          integerBits);
    // The right operand is then never evaluated.
    if (left.isConstant && isShortCircuit(binary.op) && (left.value != 0) == (binary.op == Operator::Or))
        return setInteger(binary, left.value, integerBits);
    if (!left.isConstant || !right.isConstant) return;
    const Operator op = binary.op;
    const std::int64_t a = left.value;
    const std::int64_t b = right.value;
    const auto set = [&](std::uint64_t value) { setInteger(binary, value, integerBits); };

    if (left.type->isReal()) {
        const double x = left.realValue();
        const double y = right.realValue();
        if (isComparison(op)) return set(compare(op, x, y));
        return setReal(binary, op == Operator::Divide ? x / y : addSubtractOrMultiply(op, x, y));
    }
    if (isComparison(op)) return set(compare(op, a, b));
    if (isShortCircuit(op)) return set(op == Operator::And ? a & b : a | b);
    if (op != Operator::Divide && op != Operator::Remainder)
        return set(addSubtractOrMultiply<std::uint64_t>(op, a, b));
    if (b == -1) return set(op == Operator::Divide ? 0 - static_cast<std::uint64_t>(a) : 0);
    if (b != 0) set(op == Operator::Divide ? a / b : a % b);
}

void fold(Widen& widen) {
    if (widen.operand->isConstant) setReal(widen, static_cast<double>(widen.operand->value));
}

} // namespace floorc::sema
