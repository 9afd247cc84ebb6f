// Delaying increments lets an induction variable and its next value share a register. If the old value is
// used after the new one is computed, both are live at once, and each iteration ends with a move. So the
// increment is put after the old value's last use in the block. A later use that only adds an offset to the
// old value is rewritten to use the new one.
//
//     addi next, i, 1                   add  s, s, i
//     add  s, s, i                =>    addi next, i, 1
//
// Needs: SSA form and loops. Keeps: both.
#include "riscv/passes.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

/// In instructions. It bounds the work for each loop variable.
constexpr std::ptrdiff_t farthestDelay = 200;

class IncrementDelayer {
public:
    IncrementDelayer(Function& function, const ControlFlow& flow)
        : function_(function), flow_(flow), replaces_(function.registers.size()),
          steps_(function.registers.size()) {}

    void run() {
        // Where paths join, as after `if (...) n++`, the old value is the sum's own operand.
        for (const Block& block : function_.blocks)
            for (const EdgeCopy& copy : block.copies) replaces_[copy.value] = copy.value;
        for (const Block& block : function_.blocks)
            for (const Instruction& instruction : block.code)
                if (isAddition(instruction) && replaces_[instruction.rd])
                    replaces_[instruction.rd] = instruction.rs1;
        for (LoopId loop : flow_.loops.ids())
            for (BlockId latch : flow_.loops[loop].latches)
                for (const EdgeCopy& copy : function_.blocks[latch].copies)
                    if (copy.to == flow_.loops[loop].header) replaces_[copy.value] = copy.result;
        for (BlockId block : flow_.loops.order()) {
            if (flow_.loops.of(block)) delayIn(function_.blocks[block].code);
            rebaseIn(block);
        }
    }

private:
    /// next = old + amount, computed in this block.
    struct Step {
        Reg next{};
        BlockId block{};
        Op op = Op::Addi;
        std::int64_t amount = 0;
    };

    bool reads(const Instruction& instruction, Reg reg) const {
        if (!hasTransfer(instruction.op)) return instruction.rs1 == reg || instruction.rs2 == reg;
        const auto& arguments = function_.transfers[instruction.imm].arguments;
        return std::ranges::find(arguments, reg, &Argument::value) != arguments.end();
    }

    static bool isAddition(const Instruction& instruction) {
        return instruction.op == Op::Addi || instruction.op == Op::Addiw;
    }

    /// It depends only on virtual registers, or on memory.
    static bool isMovable(const Instruction& instruction) {
        return instruction.op <= Op::Fld && instruction.op != Op::Mv && instruction.op != Op::Fmv &&
               instruction.rs1 != reg::sp && isVirtual(instruction.rd);
    }

    void delayIn(Code& code) const {
        for (auto definition = code.end() - 1; definition != code.begin();) {
            --definition;
            if (!isMovable(*definition) || !replaces_[definition->rd] ||
                replaces_[definition->rd] == definition->rd)
                continue;
            auto lastUse = definition;
            for (auto later = definition + 1; later != code.end() - 1 && later - definition < farthestDelay;
                 ++later) {
                if (reads(*later, definition->rd) || later->op == Op::Call) break;
                if (isLoad(definition->op) && isStore(later->op)) break;
                if (reads(*later, replaces_[definition->rd])) lastUse = later;
            }
            std::rotate(definition, definition + 1, lastUse + 1);
        }
    }

    void rebaseIn(BlockId id) {
        for (Instruction& instruction : function_.blocks[id].code) {
            if (!isVirtual(instruction.rs1) ||
                !(isAddition(instruction) || isLoad(instruction.op) || isStore(instruction.op)))
                continue;
            Step& step = steps_[instruction.rs1];
            if (step.next && flow_.dominators.dominates(step.block, id)) {
                // After a 32-bit step, only the low half of the old value can be recovered.
                if ((step.op == Op::Addiw && instruction.op != Op::Addiw) ||
                    !fitsImmediate(instruction.imm - step.amount))
                    continue;
                instruction.rs1 = step.next;
                instruction.imm -= step.amount;
            } else if (isAddition(instruction) && replaces_[instruction.rd] == instruction.rs1) {
                step = {instruction.rd, id, instruction.op, instruction.imm};
            }
        }
    }

    Function& function_;
    const ControlFlow& flow_;
    /// For a value that a phi takes, the older value whose place it is likely to take.
    IdVector<Reg, Reg> replaces_;
    IdVector<Reg, Step> steps_;
};

} // namespace

void delayIncrements(Function& function, const ControlFlow& flow) {
    if (flow.loops.size() > 0) IncrementDelayer(function, flow).run();
}

} // namespace floorc::riscv
