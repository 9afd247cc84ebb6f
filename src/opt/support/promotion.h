// What the passes that move values from memory to variables share.
#pragma once

#include "opt/support/edit.h"

namespace floorc::opt {

/// Visits every operand but those that a load or store uses as its address.
template <class Visit>
void forEachEscapingOperand(const Block& block, const Visit& visit) {
    for (const Phi& phi : block.phis)
        for (const PhiInput& input : phi.inputs) visit(input.value);
    for (const Instruction& instruction : block.code)
        for (std::size_t i = accessesMemory(instruction.op) ? 1 : 0; i < instruction.operands.size(); ++i)
            visit(instruction.operands[i]);
}

/// Makes a Load or Store read or assign a variable that stands for its memory. `rebuildSsa` must follow.
inline void accessVariable(Instruction& access, Operand variable) {
    if (access.op == Op::Load) {
        access = makeCopy(access.result, variable, access.line);
        return;
    }
    const bool isByte = access.type == Type::I8;
    access = makeCopy(variable.var(), access.b(), access.line);
    if (!isByte) return;
    access.op = Op::And;
    access.operands.push_back(Operand::integer(Type::I32, UINT8_MAX));
}

} // namespace floorc::opt
