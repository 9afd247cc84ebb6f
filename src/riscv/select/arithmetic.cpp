// Selection of the pure operations. On RV64 an I32 is kept sign-extended, which the instructions ending in
// `w` see to; so comparing one, or widening it, needs nothing more.
#include "base/internal_error.h"
#include "riscv/select/selector.h"
#include "tac/evaluate.h"

#include <bit>

namespace floorc::riscv {
namespace {

using tac::Operand;
using tac::Type;

/// The instructions for one operation: with two registers, and with an immediate if there is one.
struct Forms {
    Op registers;
    std::optional<Op> immediate{};
    bool commutes = false;
};

Forms formsOf(tac::Op op, bool isHalf) {
    const auto pick = [&](Op whole, Op half) { return isHalf ? half : whole; };
    switch (op) {
    case tac::Op::Add: return {pick(Op::Add, Op::Addw), pick(Op::Addi, Op::Addiw), true};
    case tac::Op::Sub: return {pick(Op::Sub, Op::Subw)};
    case tac::Op::Mul: return {pick(Op::Mul, Op::Mulw), {}, true};
    case tac::Op::MulHigh: return {Op::Mulh, {}, true};
    case tac::Op::MulHighUnsigned: return {Op::Mulhu, {}, true};
    case tac::Op::Div: return {pick(Op::Div, Op::Divw)};
    case tac::Op::Rem: return {pick(Op::Rem, Op::Remw)};
    case tac::Op::And: return {Op::And, Op::Andi, true};
    case tac::Op::Or: return {Op::Or, Op::Ori, true};
    case tac::Op::Xor: return {Op::Xor, Op::Xori, true};
    case tac::Op::Shl: return {pick(Op::Sll, Op::Sllw), pick(Op::Slli, Op::Slliw)};
    case tac::Op::Shr: return {pick(Op::Srl, Op::Srlw), pick(Op::Srli, Op::Srliw)};
    case tac::Op::Sar: return {pick(Op::Sra, Op::Sraw), pick(Op::Srai, Op::Sraiw)};
    default: internalError("not an integer operation");
    }
}

bool isImmediate(const Operand& operand) {
    return operand.isInteger() && fitsImmediate(operand.value());
}

bool isPowerOfTwo(std::int64_t number) {
    return number > 0 && std::has_single_bit(static_cast<std::uint64_t>(number));
}

int log2(std::int64_t powerOfTwo) {
    return std::countr_zero(static_cast<std::uint64_t>(powerOfTwo));
}

} // namespace

Reg Selector::selectInteger(const tac::Instruction& instruction) {
    const bool isHalf = function_.isWide && instruction.type == Type::I32;
    tac::Op op = instruction.op;
    if (op == tac::Op::Neg) return compute(isHalf ? Op::Negw : Op::Neg, value(instruction.a()));
    if (op == tac::Op::FloorDiv || op == tac::Op::FloorRem) return selectFlooredDivision(instruction);

    Operand a = instruction.a();
    Operand b = instruction.b();
    if (a.isInteger() && formsOf(op, isHalf).commutes) std::swap(a, b);
    if (op == tac::Op::Sub && b.isInteger() && b.value() > -2048 && b.value() <= 2048) {
        op = tac::Op::Add;
        b = Operand::integer(b.type(), -b.value());
    } else if (op == tac::Op::Mul && b.isInteger() && isPowerOfTwo(b.value())) {
        op = tac::Op::Shl;
        b = Operand::integer(b.type(), log2(b.value()));
    } else if (op >= tac::Op::Shl && op <= tac::Op::Sar && b.isInteger()) {
        b = Operand::integer(b.type(), b.value() & (program_.module.sizeOf(instruction.type) * 8 - 1));
    }
    const Forms forms = formsOf(op, isHalf);
    const Reg left = value(a);
    if (op == tac::Op::Add && !isHalf && b.isInteger() && function_.isUnplaced(left)) {
        // The runtime computes with addresses as numbers.
        const Instruction recipe = function_.constants[function_.registers[left].constant];
        if (recipe.op == Op::La && recipe.kind == SymbolKind::Datum)
            return fixedAddress(
                Operand::global(tac::GlobalId(recipe.symbol),
                                tac::evaluateInteger(op, instruction.type, recipe.imm, b.value())));
    }
    if (forms.immediate && isImmediate(b)) return computeWith(*forms.immediate, left, b.value());
    return compute(forms.registers, left, value(b));
}

/// The machine's division rounds toward zero, so its result is corrected, with no branch.
Reg Selector::selectFlooredDivision(const tac::Instruction& instruction) {
    const bool isHalf = function_.isWide && instruction.type == Type::I32;
    const auto apply = [&](tac::Op op, Reg x, Reg y) { return compute(formsOf(op, isHalf).registers, x, y); };
    const bool isQuotient = instruction.op == tac::Op::FloorDiv;
    const bool isPositive = instruction.b().isInteger() && instruction.b().value() > 0;
    const Reg a = value(instruction.a());
    const Reg b = value(instruction.b());
    if (isQuotient && isPositive) {
        // For a negative a, the floor of a / b is ~(~a / b), and ~a is not negative.
        const Reg flip = signOf(a);
        return compute(Op::Xor, apply(tac::Op::Div, compute(Op::Xor, a, flip), b), flip);
    }
    if (isQuotient) {
        const Reg quotient = apply(tac::Op::Div, a, b);
        const Reg remainder = apply(tac::Op::Sub, a, apply(tac::Op::Mul, quotient, b));
        return apply(tac::Op::Add, quotient, roundedUp(remainder, b, isHalf));
    }
    const Reg remainder = apply(tac::Op::Rem, a, b);
    const Reg mask = isPositive ? signOf(remainder) : roundedUp(remainder, b, isHalf);
    return apply(tac::Op::Add, remainder, compute(Op::And, mask, b));
}

/// Gives -1 if the remainder is not 0 and its sign is not the divisor's, and otherwise 0.
Reg Selector::roundedUp(Reg remainder, Reg divisor, bool isHalf) {
    // The product of two half words cannot overflow, so its sign tells.
    if (isHalf) return signOf(compute(Op::Mul, remainder, divisor));
    const Reg signsDiffer = signOf(compute(Op::Xor, remainder, divisor));
    return compute(Op::And, signsDiffer, compute(Op::Neg, compute(Op::Snez, remainder)));
}

/// Gives -1 for a negative number, and otherwise 0.
Reg Selector::signOf(Reg number) {
    return computeWith(Op::Srai, number, function_.isWide ? 63 : 31);
}

Reg Selector::selectReal(const tac::Instruction& instruction) {
    const Reg a = value(instruction.a());
    const auto binary = [&](Op op) {
        return compute({.op = op, .rs1 = a, .rs2 = value(instruction.b())}, true);
    };
    switch (instruction.op) {
    case tac::Op::Add: return binary(Op::Fadd);
    case tac::Op::Sub: return binary(Op::Fsub);
    case tac::Op::Mul:
        if (instruction.b() == Operand::real(2)) return compute({.op = Op::Fadd, .rs1 = a, .rs2 = a}, true);
        return binary(Op::Fmul);
    case tac::Op::Div: return binary(Op::Fdiv);
    case tac::Op::Neg: return compute({.op = Op::Fneg, .rs1 = a}, true);
    default: internalError("not an operation on reals");
    }
}

Reg Selector::selectConvert(const tac::Instruction& instruction) {
    const Type from = instruction.a().type();
    const Reg a = value(instruction.a());
    if (instruction.type == Type::F64)
        return compute({.op = from == Type::I64 ? Op::FcvtL : Op::FcvtW, .rs1 = a}, true);
    const bool narrows = function_.isWide && instruction.type == Type::I32 && from != Type::I32;
    if (narrows && uses_[instruction.result].isReadWhole) return compute(Op::SextW, a);
    function_.registers[a].isTruncated |= narrows;
    return a;
}

/// The machine has only "less than", so the other orders swap its operands or invert its result.
Reg Selector::compareIntegers(Condition condition, Operand a, Operand b) {
    using enum Condition;
    if (a.isInteger()) {
        std::swap(a, b);
        condition = tac::swapped(condition);
    }
    if (condition == Eq || condition == Ne) {
        Reg difference = value(a);
        if (!b.isInteger(0))
            difference = isImmediate(b) ? computeWith(Op::Xori, difference, b.value())
                                        : compute(Op::Xor, difference, value(b));
        return compute(condition == Eq ? Op::Seqz : Op::Snez, difference);
    }
    const bool isSigned = condition < Below;
    if (condition == Lt || condition == Below) return lessThan(a, b, isSigned);
    if (condition == Gt || condition == Above) return lessThan(b, a, isSigned);
    if (condition == Ge || condition == AboveEq) return computeWith(Op::Xori, lessThan(a, b, isSigned), 1);
    if (isImmediate(b) && b.value() != 2047 && (isSigned || b.value() != -1))
        return lessThan(a, Operand::integer(b.type(), b.value() + 1), isSigned);
    return computeWith(Op::Xori, lessThan(b, a, isSigned), 1);
}

Reg Selector::lessThan(const Operand& a, const Operand& b, bool isSigned) {
    const Reg left = value(a);
    if (isImmediate(b)) return computeWith(isSigned ? Op::Slti : Op::Sltiu, left, b.value());
    return compute(isSigned ? Op::Slt : Op::Sltu, left, value(b));
}

/// For Ne it computes Eq, and the caller inverts that.
Reg Selector::compareReals(Condition condition, const Operand& a, const Operand& b) {
    const Reg left = value(a);
    const Reg right = value(b);
    switch (condition) {
    case Condition::Lt: return orderReals(Op::Flt, left, right);
    case Condition::Le: return orderReals(Op::Fle, left, right);
    case Condition::Gt: return orderReals(Op::Flt, right, left);
    case Condition::Ge: return orderReals(Op::Fle, right, left);
    default: return compute(Op::Feq, left, right);
    }
}

/// RARS gets flt.d and fle.d backward when the first operand is infinite. There the test is 0 < b - a, which
/// is exact: the difference of unequal reals never rounds to zero.
Reg Selector::orderReals(Op op, Reg a, Reg b) {
    if (program_.target != Target::Rars) return compute(op, a, b);
    const Reg difference = compute({.op = Op::Fsub, .rs1 = b, .rs2 = a}, true);
    const Reg isLess = compute(Op::Flt, value(Operand::zero(tac::Type::F64)), difference);
    return op == Op::Flt ? isLess : compute(Op::Or, isLess, compute(Op::Feq, a, b));
}

Reg Selector::add(Reg a, std::int64_t number) {
    if (number == 0) return a;
    return fitsImmediate(number) ? computeWith(Op::Addi, a, number) : compute(Op::Add, a, integer(number));
}

Reg Selector::multiply(Reg a, std::int64_t factor) {
    if (factor == 1) return a;
    return isPowerOfTwo(factor) ? computeWith(Op::Slli, a, log2(factor))
                                : compute(Op::Mul, a, integer(factor));
}

} // namespace floorc::riscv
