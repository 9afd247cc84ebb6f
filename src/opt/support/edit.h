// Small changes to instructions that many passes make.
#pragma once

#include "tac/module.h"

#include <span>

namespace floorc::opt {

using namespace tac;

/// Visits what a block's phis and instructions read. BlockType is Block or const Block.
template <class BlockType, class Visit>
void forEachOperand(BlockType& block, const Visit& visit) {
    for (auto& phi : block.phis)
        for (auto& input : phi.inputs) visit(input.value);
    for (auto& instruction : block.code)
        for (auto& operand : instruction.operands) visit(operand);
}

/// Visits each instruction of a function. FunctionType is Function or const Function.
template <class FunctionType, class Visit>
void forEachInstruction(FunctionType& function, const Visit& visit) {
    for (auto& block : function.blocks)
        for (auto& instruction : block.code) visit(instruction);
}

constexpr bool accessesMemory(Op op) {
    return op == Op::Load || op == Op::Store;
}

/// Keeps the marked items in their order, and gives their new ids.
template <class Key, class Item>
IdVector<Key, Key> keepMarked(IdVector<Key, Item>& items, const IdVector<Key, bool>& marked) {
    IdVector<Key, Item> kept;
    IdVector<Key, Key> newIds;
    for (Key id : items.ids()) newIds.add(marked[id] ? kept.add(std::move(items[id])) : Key());
    items = std::move(kept);
    return newIds;
}

IdVector<VarId, std::uint32_t> countUses(const Function& function);
std::size_t instructionCount(const Function& function);
std::size_t instructionCount(const Function& function, std::span<const BlockId> blocks);

bool allocatesOnStack(const Function& function);
void dropUnusedSlots(Function& function);

Instruction makeCopy(VarId result, Operand value, Line line);
Instruction makeJump(Line line);

/// Marks an instruction for `sweep`. Until then the positions of the others hold.
void discard(Instruction& instruction);
void sweep(Block& block);
void sweep(Function& function);

/// Replaces variables by other values everywhere, in one walk however many there are.
class Substitution {
public:
    void set(VarId variable, Operand value);
    /// Follows a chain of replacements to its end.
    Operand resolve(Operand operand) { return replaces(operand) ? followChain(operand) : operand; }
    void apply(Function& function);

private:
    Operand followChain(Operand operand);
    bool replaces(Operand operand) const {
        return operand.isVariable() && values_.contains(operand.var()) && values_[operand.var()];
    }

    IdVector<VarId, Operand> values_;
};

/// The one value that a phi can take besides its own, or none.
Operand soleValue(const Phi& phi, Substitution& substitution, Operand self);

} // namespace floorc::opt
