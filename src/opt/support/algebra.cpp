#include "opt/support/algebra.h"

#include "base/limits.h"
#include "tac/evaluate.h"

#include <cmath>

namespace floorc::opt {
namespace {

bool isCommutative(const Expression& e) {
    return e.type != Type::Ptr &&
           (e.op == Op::Add || e.op == Op::Mul || (e.op >= Op::And && e.op <= Op::Xor));
}

/// Constants go second, and variables in the order of their numbers, so that equal expressions look the same.
bool isOutOfOrder(Operand a, Operand b) {
    return b.isVariable() ? !a.isVariable() || b.var() < a.var() : a.isNumber() && !b.isNumber();
}

/// Each rule gives true if it rewrote the expression. A rewrite to a Copy is the end.
class Rewriter {
public:
    Rewriter(Expression& expression, Surroundings& surroundings) : e_(expression), around_(surroundings) {}

    bool step() {
        if (const Operand constant = fold(e_)) return become(constant);
        if (isCommutative(e_) && isOutOfOrder(e_.a, e_.b)) std::swap(e_.a, e_.b);
        if (e_.op == Op::Compare) return compare();
        if (e_.op == Op::Convert) return convert();
        if (e_.type == Type::Ptr) return address();
        if (e_.type == Type::F64) return real();
        switch (e_.op) {
        case Op::Add: return add();
        case Op::Sub: return subtract();
        case Op::Mul: return multiply();
        case Op::Div:
        case Op::Rem: return divide();
        case Op::FloorDiv:
        case Op::FloorRem: return divideRoundingDown();
        case Op::Neg: return negate();
        case Op::MulHigh:
        case Op::MulHighUnsigned: return false;
        default: return bitwise();
        }
    }

private:
    bool become(Operand value) { return become(Op::Copy, value); }
    bool become(Op op, Operand a, Operand b = {}) {
        e_ = {.op = op, .type = a.type(), .a = a, .b = b};
        return true;
    }
    bool become(const Comparison& test) {
        e_ = Expression::of(test);
        return true;
    }

    Operand constant(std::int64_t value) const { return Operand::integer(e_.type, value); }
    static Operand combined(Op op, Operand a, Operand b) {
        return fold({.op = op, .type = a.type(), .a = a, .b = b});
    }
    const Expression* is(Operand value, Op op) const { return around_.definition(value, op); }
    const Expression* withConstant(Operand value, Op op) const {
        const Expression* found = is(value, op);
        return found && found->b.isInteger() ? found : nullptr;
    }

    /// (x op c1) op c2 is x op (c1 op c2).
    bool mergeConstants() {
        const Expression* inner = e_.b.isInteger() ? withConstant(e_.a, e_.op) : nullptr;
        return inner && become(e_.op, inner->a, combined(e_.op, inner->b, e_.b));
    }

    bool add() {
        if (e_.b.isInteger(0)) return become(e_.a);
        if (e_.a == e_.b) return become(Op::Mul, e_.a, constant(2));
        for (const auto& [x, y] : {std::pair(e_.a, e_.b), std::pair(e_.b, e_.a)}) {
            if (const Expression* negation = is(x, Op::Neg)) return become(Op::Sub, y, negation->a);
            const Expression* difference = is(x, Op::Sub);
            if (difference && difference->b == y) return become(difference->a);
            if (difference && difference->a.isInteger() && y.isInteger())
                return become(Op::Sub, combined(Op::Add, difference->a, y), difference->b);
        }
        return mergeConstants();
    }

    bool subtract() {
        if (e_.a == e_.b) return become(constant(0));
        if (e_.a.isInteger(0)) return become(Op::Neg, e_.b);
        if (e_.b.isInteger()) return become(Op::Add, e_.a, combined(Op::Sub, constant(0), e_.b));
        if (const Expression* negation = is(e_.b, Op::Neg)) return become(Op::Add, e_.a, negation->a);
        if (const Expression* sum = is(e_.a, Op::Add); sum && (sum->a == e_.b || sum->b == e_.b))
            return become(sum->a == e_.b ? sum->b : sum->a);
        if (const Expression* sum = withConstant(e_.b, Op::Add); sum && e_.a.isInteger())
            return become(Op::Sub, combined(Op::Sub, e_.a, sum->b), sum->a);
        if (const Operand divisor = roundingDivisor(e_.b, e_.a, Op::FloorDiv))
            return become(Op::FloorRem, e_.a, divisor);
        const Operand divisor = roundingDivisor(e_.b, e_.a, Op::Div);
        return divisor && become(Op::Rem, e_.a, divisor);
    }

    /// d, if the value is `dividend / d * d`. That is how a language without `%` gets at a remainder.
    Operand roundingDivisor(Operand value, Operand dividend, Op division) const {
        const Expression* product = is(value, Op::Mul);
        if (!product) return {};
        for (const auto& [x, divisor] :
             {std::pair(product->a, product->b), std::pair(product->b, product->a)})
            if (const Expression* quotient = is(x, division);
                quotient && quotient->a == dividend && quotient->b == divisor)
                return divisor;
        return {};
    }

    bool multiply() {
        if (e_.b.isInteger(0)) return become(e_.b);
        if (e_.b.isInteger(1)) return become(e_.a);
        if (e_.b.isInteger(-1)) return become(Op::Neg, e_.a);
        return mergeConstants();
    }

    bool divide() {
        if (e_.b.isInteger(1) || e_.b.isInteger(-1))
            return e_.op == Op::Rem ? become(constant(0)) : become(Op::Mul, e_.a, e_.b);
        const std::optional<int> shift = exponentOfTwo(e_.b);
        if (shift && around_.isKnownMultiple(e_.a, e_.b.value()))
            return e_.op == Op::Rem ? become(constant(0)) : become(Op::Sar, e_.a, constant(*shift));
        const Expression* inner = withConstant(e_.a, Op::Rem);
        return e_.op == Op::Rem && inner && inner->b == e_.b && become(e_.a);
    }

    /// Rounding down is what a shift does, so here a power of two needs no care about the sign.
    bool divideRoundingDown() {
        const bool isQuotient = e_.op == Op::FloorDiv;
        if (e_.b.isInteger(1) || e_.b.isInteger(-1))
            return become(isQuotient ? Op::Div : Op::Rem, e_.a, e_.b);
        if (const std::optional<int> shift = exponentOfTwo(e_.b))
            return isQuotient ? become(Op::Sar, e_.a, constant(*shift))
                              : become(Op::And, e_.a, constant(e_.b.value() - 1));
        const Expression* inner = withConstant(e_.a, Op::FloorRem);
        return !isQuotient && inner && inner->b == e_.b && become(e_.a);
    }

    bool negate() {
        if (const Expression* inner = is(e_.a, Op::Neg)) return become(inner->a);
        const Expression* difference = e_.type == Type::F64 ? nullptr : is(e_.a, Op::Sub);
        return difference && become(Op::Sub, difference->b, difference->a);
    }

    bool bitwise() {
        if (e_.b.isInteger(0)) return become(e_.op == Op::And ? e_.b : e_.a);
        if (e_.op >= Op::Shl) return false;
        if (e_.a == e_.b) return become(e_.op == Op::Xor ? constant(0) : e_.a);
        if (e_.op == Op::And && e_.b.isInteger(-1)) return become(e_.a);
        return mergeConstants();
    }

    bool real() {
        if (e_.op == Op::Neg) return negate();
        if (!e_.b.isReal()) return false;
        const double factor = e_.b.real();
        if (e_.op == Op::Mul && factor == 1) return become(e_.a);
        if (e_.op == Op::Mul && factor == 2) return become(Op::Add, e_.a, e_.a);
        int exponent = 0;
        const bool hasExactInverse =
            std::abs(std::frexp(factor, &exponent)) == 0.5 && std::isnormal(1 / factor);
        return e_.op == Op::Div && hasExactInverse && become(Op::Mul, e_.a, Operand::real(1 / factor));
    }

    /// The index `x + (y + 1)` is `(x + y) + 1`. Its constant can then go into a load or store, and
    /// neighbouring elements share the rest.
    bool liftConstant() {
        const Expression* index = is(e_.b, Op::Add);
        if (!index || index->b.isInteger()) return false;
        for (const auto& [x, sum] : {std::pair(index->a, index->b), std::pair(index->b, index->a)}) {
            const Expression* inner = withConstant(sum, Op::Add);
            if (!inner) continue;
            const Operand offset = inner->b;
            const Operand rest = around_.make({.op = Op::Add, .type = x.type(), .a = x, .b = inner->a});
            e_.b = around_.make({.op = Op::Add, .type = x.type(), .a = rest, .b = offset});
            return true;
        }
        return false;
    }

    bool address() {
        if (!e_.b.isInteger()) return e_.op == Op::Element && liftConstant();
        if (e_.op == Op::Element)
            return become(Op::Add, e_.a,
                          combined(Op::Mul, Operand::integer(around_.word(), e_.b.value()),
                                   Operand::integer(around_.word(), e_.offset)));
        if (e_.b.isInteger(0)) return become(e_.a);
        // An assembler takes only so large an offset, and no valid access has a larger one.
        const std::int64_t offset =
            combined(Op::Add, Operand::integer(Type::I64, e_.a.value()), e_.b).value();
        if ((e_.a.isGlobal() || e_.a.isSlot()) && -maxArrayLength < offset && offset < maxArrayLength / 16)
            return become(e_.a.withOffset(offset));
        return mergeConstants();
    }

    bool convert() {
        if (e_.a.type() == e_.type) return become(e_.a);
        const Expression* inner = is(e_.a, Op::Convert);
        if (inner && inner->a.type() == e_.type && inner->type != Type::F64 &&
            (e_.type != Type::I64 || inner->type == Type::Ptr))
            return become(inner->a);
        // As the address's offset, the constant can go into a load or store.
        if (const Expression* sum = e_.type == Type::Ptr ? withConstant(e_.a, Op::Add) : nullptr) {
            const Operand offset = sum->b;
            return become(Op::Add, around_.make({.op = Op::Convert, .type = Type::Ptr, .a = sum->a}), offset);
        }
        return false;
    }

    bool compare() {
        if (isOutOfOrder(e_.a, e_.b)) return become(e_.comparison().mirrored());
        if (!isInteger(e_.type)) return false;
        // Zero needs no register.
        const Operand zero = constant(0);
        using enum Condition;
        if (e_.b.isInteger(1) && (e_.condition == Lt || e_.condition == Ge))
            return become({e_.condition == Lt ? Le : Gt, e_.a, zero});
        if (e_.b.isInteger(-1) && (e_.condition == Gt || e_.condition == Le))
            return become({e_.condition == Gt ? Ge : Lt, e_.a, zero});
        return (e_.condition == Eq || e_.condition == Ne) && equality();
    }

    bool equality() {
        const Expression* test = is(e_.a, Op::Compare);
        if (test && (e_.b.isInteger(0) || e_.b.isInteger(1))) {
            if ((e_.condition == Condition::Eq) == e_.b.isInteger(1)) return become(test->comparison());
            return test->type != Type::F64 && become(test->comparison().opposite());
        }
        if (const Expression* flip = withConstant(e_.a, Op::Xor); flip && e_.b.isInteger())
            return become({e_.condition, flip->a, combined(Op::Xor, flip->b, e_.b)});
        for (const auto& [x, y] : {std::pair(e_.a, e_.b), std::pair(e_.b, e_.a)})
            for (const Op division : {Op::Div, Op::FloorDiv})
                if (const Operand divisor = roundingDivisor(x, y, division)) return testDivisible(y, divisor);
        if (!e_.b.isInteger(0)) return false;
        if (const Expression* floored = is(e_.a, Op::FloorRem)) return testDivisible(floored->a, floored->b);
        if (const Expression* difference = is(e_.a, Op::Sub))
            return become({e_.condition, difference->a, difference->b});
        const Expression* remainder = is(e_.a, Op::Rem);
        if (!remainder || !exponentOfTwo(remainder->b)) return false;
        const Expression lowBits{
            .op = Op::And, .type = e_.type, .a = remainder->a, .b = constant(remainder->b.value() - 1)};
        return become({e_.condition, around_.make(lowBits), e_.b});
    }

    /// Whether a division is exact does not depend on its rounding, so the machine's own remainder serves.
    bool testDivisible(Operand dividend, Operand divisor) {
        const Operand remainder = around_.make({.op = Op::Rem, .type = e_.type, .a = dividend, .b = divisor});
        return become({e_.condition, remainder, constant(0)});
    }

    Expression& e_;
    Surroundings& around_;
};

} // namespace

Expression Expression::of(const Instruction& instruction) {
    return {instruction.op,
            instruction.type,
            instruction.op == Op::Compare ? instruction.condition : Condition::Eq,
            instruction.offset,
            instruction.a(),
            instruction.operands.size() > 1 ? instruction.b() : Operand()};
}

Instruction Expression::toInstruction(VarId result, Line line) const {
    Instruction instruction{.op = op,
                            .type = type,
                            .condition = condition,
                            .result = result,
                            .offset = offset,
                            .line = line,
                            .operands = {a}};
    if (b) instruction.operands.push_back(b);
    return instruction;
}

Operand fold(const Expression& e) {
    if (e.op == Op::Compare) {
        const std::optional<bool> answer = decide(e.comparison());
        return answer ? Operand::integer(Type::I32, *answer ? 1 : 0) : Operand();
    }
    if (e.op == Op::Copy) return e.a.isVariable() ? Operand() : e.a;
    if (!e.a.isNumber() || (e.b && !e.b.isNumber()) || e.type == Type::Ptr) return {};
    if (e.op == Op::Convert)
        return e.type == Type::F64 ? Operand::real(static_cast<double>(e.a.value()))
                                   : Operand::integer(e.type, e.a.value());
    if (e.type == Type::F64) return Operand::real(evaluateReal(e.op, e.a.real(), e.b.real()));
    return Operand::integer(e.type, evaluateInteger(e.op, e.type, e.a.value(), e.b.value()));
}

Operand simplify(Expression& expression, Surroundings& surroundings) {
    Rewriter rewriter(expression, surroundings);
    while (expression.op != Op::Copy && rewriter.step()) {
    }
    return expression.op == Op::Copy ? expression.a : Operand();
}

std::optional<int> exponentOfTwo(Operand value) {
    const auto bits = static_cast<std::uint64_t>(value.value());
    if (!value.isInteger() || value.value() < 2 || !std::has_single_bit(bits)) return std::nullopt;
    return std::countr_zero(bits);
}

} // namespace floorc::opt
