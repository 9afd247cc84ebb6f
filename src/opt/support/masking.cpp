#include "opt/support/masking.h"

#include "opt/support/algebra.h"

namespace floorc::opt {
namespace {

bool isEquality(const Comparison& test) {
    return test.condition == Condition::Eq || test.condition == Condition::Ne;
}

Operand one(Type type) {
    return Operand::integer(type, 1);
}

} // namespace

Operand MaskWriter::choose(const Comparison& test, Operand yes, Operand no) {
    if (yes == no) return yes;
    if (no.isInteger(0)) return valueOrZero(test, true, yes);
    if (yes.isInteger(0)) return valueOrZero(test, false, no);
    if (yes.isInteger() && no.isInteger())
        return binary(Op::Add, valueOrZero(test, true, binary(Op::Sub, yes, no)), no);
    if (const Operand chosen = chooseChange(test, true, yes, no)) return chosen;
    if (const Operand chosen = chooseChange(test, false, no, yes)) return chosen;
    if (const Operand chosen = chooseExtreme(test, yes, no)) return chosen;
    return binary(Op::Xor, no, valueOrZero(test, true, binary(Op::Xor, yes, no)));
}

/// If one value is the other with something added, then only what is added need be masked.
Operand MaskWriter::chooseChange(const Comparison& test, bool answer, Operand changed, Operand plain) {
    const Instruction* it = definitions_.instruction(changed);
    if (!it) return {};
    if (it->op == Op::Neg && it->a() == plain) {
        const Operand flip = mask(test, answer, plain.type());
        return binary(Op::Sub, binary(Op::Xor, plain, flip), flip);
    }
    const bool commutes = it->op == Op::Add || it->op == Op::Or || it->op == Op::Xor;
    if (!commutes && it->op != Op::Sub) return {};
    if (it->a() != plain && !(commutes && it->b() == plain)) return {};
    const Operand change = it->a() == plain ? it->b() : it->a();
    if (it->op == Op::Add && change.isInteger(-1))
        return binary(Op::Sub, plain, valueOrZero(test, answer, one(plain.type())));
    return binary(it->op, plain, valueOrZero(test, answer, change));
}

/// A minimum or maximum. The difference of two half words cannot overflow a word, so its sign is the test.
Operand MaskWriter::chooseExtreme(Comparison test, Operand yes, Operand no) {
    if (test.a != yes) test = test.mirrored();
    if (test.a != yes || test.b != no || yes.type() == word_) return {};
    if (test.condition < Condition::Lt || test.condition > Condition::Le) return {};
    const Operand difference = binary(Op::Sub, convert(yes, word_), convert(no, word_));
    const Operand sign = binary(Op::Sar, difference, Operand::integer(word_, 63));
    const Operand shortfall = convert(binary(Op::And, difference, sign), yes.type());
    const bool isMinimum = test.condition == Condition::Lt || test.condition == Condition::Le;
    return isMinimum ? binary(Op::Add, no, shortfall) : binary(Op::Sub, yes, shortfall);
}

Operand MaskWriter::valueOrZero(const Comparison& test, bool answer, Operand value) {
    const Type type = value.type();
    if (value.isInteger(1)) return convert(flag(test, answer), type);
    if (const std::optional<int> shift = exponentOfTwo(value))
        return binary(Op::Shl, convert(flag(test, answer), type), Operand::integer(type, *shift));
    const Operand bits = mask(test, answer, type);
    return value.isInteger(-1) ? bits : binary(Op::And, value, bits);
}

Operand MaskWriter::mask(const Comparison& test, bool answer, Type type) {
    if (test.b.isInteger(0) && test.a.type() == type &&
        test.condition == (answer ? Condition::Lt : Condition::Ge))
        return binary(Op::Sar, test.a, Operand::integer(type, type == Type::I32 ? 31 : 63));
    if (isDirect(test, answer))
        return write({.op = Op::Neg, .type = type, .operands = {convert(flag(test, answer), type)}});
    return binary(Op::Add, convert(flag(test, !answer), type), Operand::integer(type, -1));
}

Operand MaskWriter::flag(const Comparison& test, bool answer) {
    if (!isDirect(test, answer)) return binary(Op::Xor, flag(test, !answer), one(Type::I32));
    if (isEquality(test) && isFlag(test.a) && (test.b.isInteger(0) || test.b.isInteger(1))) return test.a;
    return write({.op = Op::Compare,
                  .type = test.a.type(),
                  .condition = answer ? test.condition : negated(test.condition),
                  .operands = {test.a, test.b}});
}

/// Whether the flag for this answer comes without inverting the other one. If not, the other one does.
bool MaskWriter::isDirect(const Comparison& test, bool answer) const {
    using enum Condition;
    if (test.a.type() == Type::F64) return answer == (test.condition != Ne);
    const Condition condition = answer ? test.condition : negated(test.condition);
    if (!isEquality(test))
        return condition == Lt || condition == Gt || condition == Below || condition == Above;
    if (!isFlag(test.a) || !(test.b.isInteger(0) || test.b.isInteger(1))) return true;
    return (condition == Eq) == test.b.isInteger(1);
}

bool MaskWriter::isFlag(Operand value, int depth) const {
    const Instruction* it = definitions_.instruction(value);
    if (value.type() != Type::I32 || !it || depth == 0) return value == one(Type::I32);
    if (it->op == Op::And) return isFlag(it->a(), depth - 1) || isFlag(it->b(), depth - 1);
    if (it->op == Op::Or || it->op == Op::Xor)
        return isFlag(it->a(), depth - 1) && isFlag(it->b(), depth - 1);
    return it->op == Op::Compare;
}

Operand MaskWriter::binary(Op op, Operand a, Operand b) {
    if (const Operand constant = fold({.op = op, .type = a.type(), .a = a, .b = b})) return constant;
    return write({.op = op, .type = a.type(), .operands = {a, b}});
}

Operand MaskWriter::convert(Operand value, Type type) {
    if (value.type() == type) return value;
    if (value.isInteger()) return Operand::integer(type, value.value());
    return write({.op = Op::Convert, .type = type, .operands = {value}});
}

/// Several choices on one test share its flag and its mask.
Operand MaskWriter::write(Instruction instruction) {
    Function& function = definitions_.function();
    for (const Instruction& earlier : code_)
        if (Expression::of(earlier) == Expression::of(instruction)) return function.use(earlier.result);
    instruction.result = function.newVariable(instruction.op == Op::Compare ? Type::I32 : instruction.type);
    instruction.line = line_;
    return function.use(code_.emplace_back(std::move(instruction)).result);
}

} // namespace floorc::opt
