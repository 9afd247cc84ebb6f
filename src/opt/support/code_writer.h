// Straight-line integer arithmetic that is written to take the place of one instruction.
#pragma once

#include "opt/support/algebra.h"

#include <vector>

namespace floorc::opt {

/// Appends to a list of instructions. An operation's result has the type of its first operand.
class CodeWriter {
public:
    CodeWriter(Function& function, std::vector<Instruction>& code, Line line)
        : function_(function), code_(code), line_(line) {}

    Operand binary(Op op, Operand a, Operand b) { return emit({.op = op, .type = a.type(), .a = a, .b = b}); }
    /// Writes nothing if the constant changes nothing.
    Operand binary(Op op, Operand a, std::int64_t b) {
        const bool isNeutral =
            op == Op::Mul ? b == 1 : b == 0 && (op == Op::Add || op == Op::Sub || isShift(op));
        return isNeutral ? a : binary(op, a, Operand::integer(a.type(), b));
    }
    Operand negate(Operand a) { return emit({.op = Op::Neg, .type = a.type(), .a = a}); }
    Operand convert(Operand a, Type type) {
        return a.type() == type ? a : emit({.op = Op::Convert, .type = type, .a = a});
    }
    /// -1 for a negative number, and otherwise 0.
    Operand signOf(Operand a) { return binary(Op::Sar, a, widthOf(a.type()) - 1); }
    void copy(VarId result, Operand value) { code_.push_back(makeCopy(result, value, line_)); }

    Operand emit(const Expression& expression) {
        const VarId result =
            function_.newVariable(expression.op == Op::Compare ? Type::I32 : expression.type);
        code_.push_back(expression.toInstruction(result, line_));
        return function_.use(result);
    }

    static constexpr int widthOf(Type type) { return type == Type::I32 ? 32 : 64; }

private:
    static constexpr bool isShift(Op op) { return op == Op::Shl || op == Op::Shr || op == Op::Sar; }

    Function& function_;
    std::vector<Instruction>& code_;
    Line line_;
};

} // namespace floorc::opt
