// Gives each path its own return. A path that leaves early then shares no code, and so no frame, with the
// rest; each puts its result straight into a0; and a call that is followed by a return can become a jump.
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

/// Where the call is, if the block ends by returning whatever a call returns.
std::optional<std::size_t> findTailCall(const Function& function, const Code& code) {
    if (code.size() < 2 || code.back().op != Op::Return) return {};
    const auto& returned = function.transfers[code.back().imm].arguments;
    const Instruction& last = code[code.size() - 2];
    if (last.op == Op::Call && returned.empty()) return code.size() - 2;
    const bool passesResultOn = (last.op == Op::Mv || last.op == Op::Fmv) && returned.size() == 1 &&
                                last.rd == returned[0].value && last.rs1 == returned[0].reg;
    return passesResultOn ? std::optional(code.size() - 3) : std::nullopt;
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

/// The frame is gone when the callee starts, so nothing in it may be an argument or be pointed to. The
/// optimiser has made loops of the function's calls of itself, except those that never end, and these should
/// overflow the stack as they do at -O0.
void formTailCalls(Function& function, tac::FunctionId self) {
    if (function.frame.isAddressed || function.frame.lowerSize > 0) return;
    for (Block& block : function.blocks) {
        const std::optional<std::size_t> call = findTailCall(function, block.code);
        if (!call) continue;
        if (block.code[*call].kind == SymbolKind::Function && block.code[*call].symbol == self.index())
            continue;
        block.code.resize(*call + 1);
        block.terminator().op = Op::TailCall;
    }
}

} // namespace floorc::riscv
