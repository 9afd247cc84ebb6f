// Return duplication, a kind of tail duplication. A short block that returns is copied into each block that
// leads to it. A path that leaves early then shares no code with the rest, and so needs no frame. Each path
// can put its result straight into a0, and a call that is now followed by a return can become a tail call.
//
//     left:  j end                      left:  ret x
//     right: j end                =>    right: ret y
//     end:   r = phi x, y
//            ret r
//
// Needs: SSA form. Keeps: SSA form. It changes the flow graph.
#include "riscv/passes.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

constexpr std::size_t longestCopied = 4;

bool isShortReturn(const Block& block) {
    return block.code.size() <= longestCopied && block.terminator().op == Op::Return &&
           std::ranges::none_of(block.code, [](const Instruction& step) { return step.op == Op::Call; });
}

/// What an addition of 0 or a multiplication by 1 gives, as when an accumulator is returned unused; or none.
Reg unchangedOperand(const Function& function, const Instruction& instruction) {
    const bool adds = instruction.op == Op::Add || instruction.op == Op::Addw;
    if (!adds && instruction.op != Op::Mul && instruction.op != Op::Mulw) return {};
    const auto isNeutral = [&](Reg reg) {
        if (!function.isUnplaced(reg)) return false;
        const Instruction& recipe = function.constants[function.registers[reg].constant];
        return recipe.op == Op::Li && recipe.imm == (adds ? 0 : 1);
    };
    const Reg other = isNeutral(instruction.rs1)   ? instruction.rs2
                      : isNeutral(instruction.rs2) ? instruction.rs1
                                                   : Reg();
    return isVirtual(other) && !function.registers[other].isTruncated ? other : Reg();
}

/// Puts a copy of a returning block in place of the jump to it. The copy's results get new registers.
void copyReturn(Function& function, BlockId into, BlockId original, std::vector<EdgeCopy> renamed) {
    const auto rename = [&](Reg& reg) {
        const auto found = std::ranges::find(renamed, reg, &EdgeCopy::result);
        if (found != renamed.end()) reg = found->value;
    };
    for (const EdgeCopy& phi : renamed)
        function.registers[phi.value].isTruncated |= function.registers[phi.result].isTruncated;
    Block& block = function.blocks[into];
    block.code.pop_back();
    block.successors.clear();
    for (Instruction instruction : function.blocks[original].code) {
        rename(instruction.rs1);
        rename(instruction.rs2);
        if (isVirtual(instruction.rd)) {
            const Reg same = unchangedOperand(function, instruction);
            renamed.push_back({original, instruction.rd,
                               same ? same : function.registers.add(function.registers[instruction.rd])});
            function.registers[renamed.back().value].isTruncated |=
                function.registers[instruction.rd].isTruncated;
            if (same) continue;
            instruction.rd = renamed.back().value;
        }
        if (instruction.op == Op::Return) {
            Transfer transfer = function.transfers[instruction.imm];
            for (Argument& argument : transfer.arguments) rename(argument.value);
            instruction.imm = std::ssize(function.transfers);
            function.transfers.push_back(std::move(transfer));
        }
        block.code.push_back(instruction);
    }
}

} // namespace

void duplicateReturns(Function& function) {
    const tac::FlowGraph graph = graphOf(function);
    for (auto target = graph.order().rbegin(); target != graph.order().rend(); ++target) {
        if (!isShortReturn(function.blocks[*target])) continue;
        for (BlockId from : graph.predecessors(*target)) {
            const Op op = function.blocks[from].terminator().op;
            if (op == Op::Switch) continue;
            std::vector<EdgeCopy>& copies = function.blocks[from].copies;
            const auto own = std::stable_partition(copies.begin(), copies.end(),
                                                   [&](const EdgeCopy& copy) { return copy.to != *target; });
            std::vector<EdgeCopy> phis(own, copies.end());
            copies.erase(own, copies.end());
            copyReturn(function, op == Op::Jump ? from : function.splitEdge(from, *target), *target,
                       std::move(phis));
        }
    }
}

} // namespace floorc::riscv
