#include "opt/support/edit.h"

namespace floorc::opt {

IdVector<VarId, std::uint32_t> countUses(const Function& function) {
    IdVector<VarId, std::uint32_t> uses(function.variables.size());
    for (const Block& block : function.blocks)
        forEachOperand(block, [&](const Operand& operand) {
            if (operand.isVariable()) ++uses[operand.var()];
        });
    return uses;
}

std::size_t instructionCount(const Function& function) {
    std::size_t count = 0;
    for (const Block& block : function.blocks) count += block.code.size();
    return count;
}

std::size_t instructionCount(const Function& function, std::span<const BlockId> blocks) {
    std::size_t count = 0;
    for (BlockId block : blocks) count += function.blocks[block].code.size();
    return count;
}

bool allocatesOnStack(const Function& function) {
    bool found = false;
    forEachInstruction(function, [&](const Instruction& it) { found |= it.op == Op::StackAllocate; });
    return found;
}

void dropUnusedSlots(Function& function) {
    if (function.slots.empty()) return;
    IdVector<SlotId, bool> used(function.slots.size());
    for (Block& block : function.blocks)
        forEachOperand(block, [&](const Operand& operand) {
            if (operand.isSlot()) used[operand.slot()] = true;
        });
    if (std::find(used.begin(), used.end(), false) == used.end()) return;
    const auto slotIds = keepMarked(function.slots, used);
    for (Block& block : function.blocks)
        forEachOperand(block, [&](Operand& operand) {
            if (operand.isSlot()) operand = Operand::slot(slotIds[operand.slot()], operand.value());
        });
}

Instruction makeCopy(VarId result, Operand value, Line line) {
    return {.op = Op::Copy, .type = value.type(), .result = result, .line = line, .operands = {value}};
}

Instruction makeJump(Line line) {
    return {.op = Op::Jump, .line = line};
}

void discard(Instruction& instruction) {
    instruction = {.op = Op::Copy};
}

void sweep(Block& block) {
    std::erase_if(block.code, [](const Instruction& it) { return it.op == Op::Copy && !it.result; });
}

void sweep(Function& function) {
    for (Block& block : function.blocks) sweep(block);
}

void Substitution::set(VarId variable, Operand value) {
    if (!values_.contains(variable)) values_.resize(2 * (variable.index() + 1));
    values_[variable] = value;
}

Operand Substitution::followChain(Operand operand) {
    Operand end = operand;
    while (replaces(end)) end = values_[end.var()];
    while (replaces(operand)) operand = std::exchange(values_[operand.var()], end);
    return end;
}

void Substitution::apply(Function& function) {
    if (values_.empty()) return;
    for (Block& block : function.blocks)
        forEachOperand(block, [&](Operand& operand) {
            if (replaces(operand)) operand = resolve(operand);
        });
}

Operand soleValue(const Phi& phi, Substitution& substitution, Operand self) {
    Operand sole;
    for (const PhiInput& input : phi.inputs) {
        const Operand value = substitution.resolve(input.value);
        if (value == self) continue;
        if (sole && value != sole) return {};
        sole = value;
    }
    return sole;
}

} // namespace floorc::opt
