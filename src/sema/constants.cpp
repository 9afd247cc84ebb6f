// A constant is worked out as the target would do it. An operation that could fail is left for run time.
#include "sema/constants.h"

#include "ast/left_spine.h"

#include <string>
#include <vector>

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

/// The bytes of a string that is made of literals alone. They are gathered only for the comparison that needs
/// them: to keep the value of each `+` in a long sum would take quadratic time.
std::optional<std::string> constantText(const Expr& string) {
    std::string text;
    std::vector<const Expr*> parts{&string};
    while (!parts.empty()) {
        const Expr& part = *parts.back();
        parts.pop_back();
        if (const Binary* join = part.as<Binary>())
            parts.insert(parts.end(), {join->right, join->left});
        else if (const String* literal = part.as<String>())
            text += literal->bytes;
        else
            return std::nullopt;
    }
    return text;
}

/// The value of a comparison of two strings or two references, if it is known.
std::optional<bool> compareInHeap(Operator op, const Expr& left, const Expr& right) {
    if (left.is<Null>() && right.is<Null>()) return op == Operator::Equal;
    if (!left.type->isString()) return std::nullopt;
    const std::optional<std::string> a = constantText(left);
    const std::optional<std::string> b = constantText(right);
    return a && b ? std::optional(compare(op, a->compare(*b), 0)) : std::nullopt;
}

/// The value that a condition has whenever its evaluation ends, if there is just one.
std::optional<bool> knownTruth(const Expr& condition) {
    if (condition.isConstant) return condition.value != 0;
    if (const Unary* negation = condition.as<Unary>()) {
        const std::optional<bool> operand = knownTruth(*negation->operand);
        return operand ? std::optional(!*operand) : std::nullopt;
    }
    const Binary* top = condition.as<Binary>();
    if (!top || !isShortCircuit(top->op)) return std::nullopt;
    const LeftSpine spine(*top, [](const Binary& binary) { return isShortCircuit(binary.op); });
    std::optional<bool> truth = knownTruth(spine.first());
    for (const Binary* binary : spine) {
        // One true operand decides an `or`, and one false operand an `and`.
        const bool deciding = binary->op == Operator::Or;
        if (truth == deciding) continue;
        if (const std::optional<bool> right = knownTruth(*binary->right); truth || right == deciding)
            truth = right;
    }
    return truth;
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

void fold(Binary& binary, const Program& program) {
    const int integerBits = program.integerBits();
    const Expr& left = *binary.left;
    const Expr& right = *binary.right;
    if (isComparison(binary.op) && left.type->isInHeap()) {
        if (const std::optional<bool> truth = compareInHeap(binary.op, left, right))
            setInteger(binary, *truth, integerBits);
        return;
    }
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
    if (b == 0) return;
    // C++ rounds toward zero, which is upward for a negative quotient that is not exact.
    const bool isOneTooHigh = program.roundsDown() && a % b != 0 && (a < 0) != (b < 0);
    set(op == Operator::Divide ? a / b - (isOneTooHigh ? 1 : 0) : a % b + (isOneTooHigh ? b : 0));
}

void fold(Widen& widen) {
    if (widen.operand->isConstant) setReal(widen, static_cast<double>(widen.operand->value));
}

bool mayBe(const Expr* condition, bool value) {
    return condition ? knownTruth(*condition).value_or(value) == value : value;
}

} // namespace floorc::sema
