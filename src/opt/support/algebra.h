// Identities of integer, real and address arithmetic. Each is exact, for wrapping integers and for IEEE
// reals.
#pragma once

#include "opt/analysis/comparison.h"

namespace floorc::opt {

/// What a pure instruction computes.
struct Expression {
    Op op = Op::Unreachable;
    Type type = Type::Void;
    Condition condition = Condition::Eq;
    std::int32_t offset = 0;
    Operand a{};
    Operand b{};

    static Expression of(const Instruction& instruction);
    static Expression of(const Comparison& test) {
        return {Op::Compare, test.a.type(), test.condition, 0, test.a, test.b};
    }
    Comparison comparison() const { return {condition, a, b}; }
    Instruction toInstruction(VarId result, Line line) const;
    bool operator==(const Expression&) const = default;
};

/// The constant that an expression of constants gives, or none.
Operand fold(const Expression& expression);

/// What the identities need to know of the code around an expression.
class Surroundings {
public:
    /// Null unless the value is the result of this operation.
    virtual const Expression* definition(Operand value, Op op) const = 0;
    /// A value for an expression that the code may not have yet.
    virtual Operand make(Expression expression) = 0;
    virtual bool isKnownMultiple(Operand value, std::int64_t powerOfTwo) = 0;
    virtual Type word() const = 0;

protected:
    ~Surroundings() = default;
};

/// Gives the value that an expression equals, if there is one. If not, leaves it in its simplest standard
/// form.
Operand simplify(Expression& expression, Surroundings& surroundings);

/// k, if the value is the integer 2 to the k and k > 0.
std::optional<int> exponentOfTwo(Operand value);

} // namespace floorc::opt
