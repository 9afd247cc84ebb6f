// Constant placement decides where the constants that instructions read are computed. One that is used in a
// loop is hoisted out of the loop, and one that was computed shortly before is used again.
//
//                                             li  c, 1000
//     loop: mul t, i, 1000        =>    loop: mul t, i, c
//
// A constant that later gets no register is rematerialised: it is computed again at each use. So this pass
// need not think about register pressure. A constant is hoisted by making it a phi of the loop's header,
// which takes the constant on entry and itself on the back edges. The loop then needs no preheader.
// Needs: SSA form, loops and block frequencies. Keeps: all three.
#include "riscv/passes.h"

#include <unordered_map>

namespace floorc::riscv {
namespace {

/// In instructions. Holding a constant for longer saves little, and makes live ranges long.
constexpr std::uint32_t sharingDistance = 100;
/// A block that is too rare to gain by hoisting may gain together with others that use the same constant.
/// The allocator adds them up.
constexpr float likelySharers = 4;

class ConstantPlacer {
public:
    ConstantPlacer(Function& function, const ControlFlow& flow)
        : function_(function), flow_(flow), recent_(function.constants.size()) {}

    void run() {
        for (BlockId block : flow_.loops.order()) placeIn(block);
    }

private:
    struct Recent {
        Reg reg{};
        BlockId block{};
        std::uint32_t lastUse = 0;
    };

    void placeIn(BlockId id) {
        block_ = id;
        loop_ = cheapestLoop();
        Block& block = function_.blocks[id];
        code_.clear();
        for (Instruction instruction : block.code) {
            instruction.rs1 = place(instruction.rs1, instruction.line);
            instruction.rs2 = place(instruction.rs2, instruction.line);
            if (hasTransfer(instruction.op))
                for (Argument& argument : function_.transfers[instruction.imm].arguments)
                    if (loop_ && isCostly(argument.value)) argument.value = hoist(argument.value);
            code_.push_back(instruction);
            now_ += instruction.op == Op::Call ? sharingDistance : 1;
        }
        block.code = code_;
    }

    /// Of the loops around the block, the one entered least often, unless the block runs much less often
    /// still.
    LoopId cheapestLoop() const {
        LoopId cheapest;
        float least = function_.blocks[block_].frequency * likelySharers;
        for (LoopId loop = flow_.loops.of(block_); loop; loop = flow_.loops[loop].parent)
            if (flow_.entries[loop] < least) {
                cheapest = loop;
                least = flow_.entries[loop];
            }
        return cheapest;
    }

    /// Computing it takes longer than moving it.
    bool isCostly(Reg reg) const {
        return function_.isUnplaced(reg) &&
               lengthOf(function_.constants[function_.registers[reg].constant]) > 1;
    }

    Reg place(Reg reg, tac::Line line) {
        if (!function_.isUnplaced(reg)) return reg;
        const ConstantId constant = function_.registers[reg].constant;
        Instruction recipe = function_.constants[constant];
        if (recipe.op == Op::Li && recipe.imm == 0) return reg::zero;
        if (loop_) return hoist(reg);
        Recent& recent = recent_[constant];
        if (!recent.reg || now_ - recent.lastUse >= sharingDistance ||
            !flow_.dominators.dominates(recent.block, block_)) {
            recipe.rd = newHolder(reg);
            recipe.line = line;
            code_.push_back(recipe);
            recent = {.reg = recipe.rd, .block = block_};
        }
        recent.lastUse = now_;
        return recent.reg;
    }

    Reg hoist(Reg reg) {
        Reg& holder = hoisted_[std::uint64_t{loop_.index()} << 32 | reg.index()];
        if (holder) return holder;
        holder = newHolder(reg);
        const BlockId header = flow_.loops[loop_].header;
        for (BlockId from : flow_.graph.predecessors(header))
            function_.blocks[from].copies.push_back(
                {header, holder, flow_.loops.contains(loop_, from) ? holder : reg});
        return holder;
    }

    Reg newHolder(Reg unplaced) {
        VirtualRegister holder = function_.registers[unplaced];
        holder.isUnplaced = false;
        return function_.registers.add(holder);
    }

    Function& function_;
    const ControlFlow& flow_;
    IdVector<ConstantId, Recent> recent_;
    std::unordered_map<std::uint64_t, Reg> hoisted_;
    BlockId block_;
    LoopId loop_;
    Code code_;
    std::uint32_t now_ = 0;
};

} // namespace

void placeConstants(Function& function, const ControlFlow& flow) {
    ConstantPlacer(function, flow).run();
}

} // namespace floorc::riscv
