#include "riscv/select/variable_uses.h"

#include "riscv/machine.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

using Uses = IdVector<tac::VarId, VariableUse>;

void findFrameVariables(const tac::Function& function, const tac::FlowGraph& graph, Uses& uses) {
    for (tac::VarId parameter : function.parameters) uses[parameter].inFrame = true;
    for (const tac::Symbol& symbol : function.symbols)
        for (const tac::Operand& operand : {symbol.place, symbol.length})
            if (operand.isVariable()) uses[operand.var()].inFrame = true;
    IdVector<tac::VarId, BlockId> assignedIn(uses.size());
    for (BlockId block : graph.order())
        for (const tac::Instruction& instruction : function.blocks[block].code) {
            for (const tac::Operand& operand : instruction.operands)
                if (operand.isVariable() && assignedIn[operand.var()] != block)
                    uses[operand.var()].inFrame = true;
            const tac::VarId result = instruction.result;
            if (!result) continue;
            if (assignedIn[result] || function.variables[result].name) uses[result].inFrame = true;
            assignedIn[result] = block;
        }
}

bool readsLowHalf(const tac::Instruction& instruction, std::size_t operand) {
    using enum tac::Op;
    switch (instruction.op) {
    case Add:
    case Sub:
    case Mul:
    case Div:
    case Rem:
    case Neg:
    case Shl:
    case Shr:
    case Sar: return instruction.type == tac::Type::I32;
    case Store: return operand == 1 && tac::valueType(instruction.type) == tac::Type::I32;
    default: return false;
    }
}

void noteAddress(VariableUse& use, std::int64_t lowest, std::int64_t highest) {
    use.lowestOffset = std::min(use.lowestOffset, lowest);
    use.highestOffset = std::max(use.highestOffset, highest);
}

void noteOperands(const tac::Instruction& instruction, Uses& uses) {
    for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
        if (!instruction.operands[i].isVariable()) continue;
        VariableUse& use = uses[instruction.operands[i].var()];
        use.isReadWhole |= !readsLowHalf(instruction, i);
        if (i == 0 && (instruction.op == tac::Op::Load || instruction.op == tac::Op::Store)) {
            noteAddress(use, instruction.offset, instruction.offset);
        } else if (const auto step = smallDisplacement(instruction);
                   step && uses[instruction.result].isOnlyAddress) {
            const VariableUse& sum = uses[instruction.result];
            noteAddress(use, sum.lowestOffset + *step, sum.highestOffset + *step);
        } else {
            use.isOnlyAddress = false;
        }
    }
}

} // namespace

std::optional<std::int64_t> smallDisplacement(const tac::Instruction& instruction) {
    const bool isElement = instruction.op == tac::Op::Element;
    if (!isElement && (instruction.op != tac::Op::Add || instruction.type != tac::Type::Ptr)) return {};
    if (!instruction.b().isInteger() || !fitsImmediate(instruction.b().value())) return {};
    const std::int64_t bytes = instruction.b().value() * (isElement ? instruction.offset : 1);
    return fitsImmediate(bytes) ? std::optional(bytes) : std::nullopt;
}

Uses findUses(const tac::Function& function, const tac::FlowGraph& graph) {
    Uses uses(function.variables.size());
    const auto needWhole = [](VariableUse& use) {
        use.isOnlyAddress = false;
        use.isReadWhole = true;
    };
    if (function.form != tac::Form::Ssa) findFrameVariables(function, graph, uses);
    for (VariableUse& use : uses)
        if (use.inFrame) needWhole(use);
    for (BlockId block : graph.order())
        for (const tac::Phi& phi : function.blocks[block].phis)
            for (const tac::PhiInput& input : phi.inputs)
                if (input.value.isVariable()) needWhole(uses[input.value.var()]);
    // Backwards, so that all of a variable's uses are known at its definition.
    for (auto block = graph.order().rbegin(); block != graph.order().rend(); ++block) {
        const std::vector<tac::Instruction>& code = function.blocks[*block].code;
        for (auto instruction = code.rbegin(); instruction != code.rend(); ++instruction)
            noteOperands(*instruction, uses);
    }
    return uses;
}

} // namespace floorc::riscv
