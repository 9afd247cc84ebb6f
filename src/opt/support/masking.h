// Choosing between two integers without a branch, on a machine that has no conditional move. A test gives a
// flag, 0 or 1, and its negation is a mask of no bits or all bits. `x & mask` is then x or 0.
#pragma once

#include "opt/analysis/comparison.h"
#include "opt/analysis/definitions.h"

namespace floorc::opt {

/// Writes code into a list of its own, so that the caller can count its cost before it uses any.
class MaskWriter {
public:
    MaskWriter(const Definitions& definitions, Type word, Line line)
        : definitions_(definitions), word_(word), line_(line) {}

    /// Code for `test ? yes : no`.
    Operand choose(const Comparison& test, Operand yes, Operand no);
    /// Code for an I32 that is 1 if the test gives this answer, and 0 if not.
    Operand flag(const Comparison& test, bool answer);
    Operand binary(Op op, Operand a, Operand b);

    const std::vector<Instruction>& code() const { return code_; }

private:
    Operand chooseChange(const Comparison& test, bool answer, Operand changed, Operand plain);
    Operand chooseExtreme(Comparison test, Operand yes, Operand no);
    Operand valueOrZero(const Comparison& test, bool answer, Operand value);
    Operand mask(const Comparison& test, bool answer, Type type);
    bool isFlag(Operand value, int depth = 3) const;
    bool isDirect(const Comparison& test, bool answer) const;
    Operand convert(Operand value, Type type);
    Operand write(Instruction instruction);

    const Definitions& definitions_;
    const Type word_;
    const Line line_;
    std::vector<Instruction> code_;
};

} // namespace floorc::opt
