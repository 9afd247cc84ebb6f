#include "riscv/machine.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

int lengthOfLi(std::int64_t value) {
    if (fitsImmediate(value)) return 1;
    if (value != static_cast<std::int32_t>(value)) return 8;
    return lowPart(value) == 0 ? 1 : 2;
}

} // namespace

int lengthOf(const Instruction& instruction) {
    if (instruction.op == Op::Li) return lengthOfLi(instruction.imm);
    if (instruction.op == Op::La) return 2;
    return instruction.op == Op::Page || fitsImmediate(instruction.imm) ? 1 : 3;
}

float Block::frequencyTo(BlockId successor) const {
    if (terminator().op != Op::Branch) return frequency / static_cast<float>(successors.size());
    return frequency * (successor == successors[0] ? takenShare : 1 - takenShare);
}

std::int64_t Frame::startOf(Area area) const {
    switch (area) {
    case Area::Spills: return spillsStart;
    case Area::Upper: return spillsStart + spillSlotSize * spillCount;
    case Area::Incoming: return size;
    default: return 0;
    }
}

RegisterSet Function::allocatable(Reg value) const {
    const RegisterSet ofItsKind = isReal(value) ? realRegisters : ~realRegisters;
    return ofItsKind & ~(fixedRegisters | scratchRegisters | only(frame.base));
}

bool Function::mayReturn() const {
    return std::ranges::any_of(
        blocks, [](const Block& block) { return !block.code.empty() && returns(block.terminator().op); });
}

BlockId Function::splitEdge(BlockId from, BlockId to) {
    const BlockId middle = blocks.add({.code = {{.op = Op::Jump, .line = blocks[from].terminator().line}},
                                       .successors = {to},
                                       .frequency = blocks[from].frequencyTo(to),
                                       .isCold = blocks[to].isCold,
                                       .rank = blocks[from].rank});
    std::replace(blocks[from].successors.begin(), blocks[from].successors.end(), to, middle);
    return middle;
}

tac::FlowGraph graphOf(const Function& function) {
    IdVector<BlockId, tac::BlockList> successors;
    successors.reserve(function.blocks.size());
    for (const Block& block : function.blocks) successors.add(block.successors);
    return tac::FlowGraph(std::move(successors));
}

} // namespace floorc::riscv
