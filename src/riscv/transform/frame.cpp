// Lays out the stack frame, and adds the prologue that makes it and the epilogue that removes it. In
// optimised code they go only around the blocks that need a frame (see shrink_wrapping.h).
//
//     beqz a0, done                     beqz a0, done
//     call g                      =>    addi sp, sp, -16; sd ra, 0(sp)
//                                       call g
//                                       ld ra, 0(sp); addi sp, sp, 16
//     done: ret                         done: ret
//
//            | incoming arguments |
//            +--------------------+  the caller's sp
//            | upper area         |  large local arrays
//            | spill slots        |
//            | saved registers    |
//            | lower area         |  small arrays, and variables in unoptimised code,
//            |                    |  above the outgoing arguments
//            +--------------------+  sp; s0 stays here in a function that moves sp
//
// Needs: physical registers. Gives: the final offset of everything in the frame. It may add blocks.
#include "riscv/passes.h"
#include "riscv/transform/shrink_wrapping.h"

#include <algorithm>

namespace floorc::riscv {
namespace {

/// A larger frame could step over the guard below the stack, or in RARS use up the spare room there.
constexpr std::int64_t largestUnchecked = 16 << 10;
constexpr std::int64_t largestUncheckedInRars = 256;
/// With more edges around the region than this, the code for them would outweigh the gain.
constexpr std::size_t mostBorders = 12;

class FrameBuilder {
public:
    FrameBuilder(Function& function, const Program& program)
        : function_(function), frame_(function.frame), program_(program) {}

    void run() {
        const std::vector<BlockId> needingFrame = findBlocksNeedingFrame();
        if (needingFrame.empty()) return;
        layOut();
        if (frame_.size == 0 && frame_.base == reg::sp) return;
        if (!function_.isOptimised || needingFrame.front() == tac::entryBlock || !wrap(needingFrame))
            wrapWhole();
    }

private:
    struct Border {
        BlockId from;
        BlockId to;
    };

    /// Finds the registers to save, and the blocks that use them or the frame.
    std::vector<BlockId> findBlocksNeedingFrame() {
        std::vector<BlockId> needingFrame;
        for (BlockId id : function_.blocks.ids()) {
            RegisterSet used = 0;
            for (const Instruction& instruction : function_.blocks[id].code) {
                used |= only(instruction.rd) | only(instruction.rs1) | only(instruction.rs2);
                const bool mayStop = instruction.op == Op::Check || instruction.op == Op::Stop;
                if (instruction.op == Op::Call || (mayStop && program_.isDebugged)) used |= only(reg::ra);
            }
            saved_ |= used & (calleeSaved | only(reg::ra));
            if (used & (calleeSaved | only(reg::ra) | only(reg::sp))) needingFrame.push_back(id);
        }
        saved_ |= only(frame_.base) & calleeSaved;
        // Storing ra is also what touches the guard, so that stays even if nothing will be restored.
        if (!function_.mayReturn() && !program_.isDebugged) saved_ &= only(reg::ra);
        return needingFrame;
    }

    void layOut() {
        measure();
        // A store to a far slot may need ra to hold the address.
        if (!fitsImmediate(frame_.size)) {
            saved_ |= only(reg::ra);
            measure();
        }
        for (Block& block : function_.blocks)
            for (Instruction& instruction : block.code) instruction.imm += frame_.startOf(instruction.area);
    }

    void measure() {
        frame_.saves.clear();
        std::int64_t end = frame_.lowerSize;
        for (Reg reg : EachRegister(saved_)) {
            const std::int64_t size = function_.isReal(reg) || function_.isWide ? 8 : 4;
            frame_.saves.emplace_back(reg, roundUp(end, size));
            end = roundUp(end, size) + size;
        }
        frame_.spillsStart = roundUp(end, spillSlotSize);
        frame_.size = roundUp(frame_.startOf(Area::Upper) + frame_.upperSize, 16);
    }

    bool wrap(const std::vector<BlockId>& needingFrame) {
        const tac::FlowGraph graph = graphOf(function_);
        const BlockSet framed = framedRegion(function_, graph, needingFrame);
        std::vector<Border> borders;
        std::vector<BlockId> inside;
        for (BlockId block : graph.order()) {
            if (framed[block]) inside.push_back(block);
            for (BlockId next : graph.successors(block))
                if (framed[block] != framed[next]) borders.push_back({block, next});
        }
        if (framed[tac::entryBlock] || borders.size() > mostBorders) return false;
        addEpilogues(inside);
        for (const auto [from, to] : borders)
            insertBeforeTerminator(function_.blocks[function_.splitEdge(from, to)].code,
                                   framed[to] ? prologue() : epilogue());
        return true;
    }

    void wrapWhole() {
        std::vector<BlockId> all;
        for (BlockId block : function_.blocks.ids())
            if (!function_.blocks[block].code.empty()) all.push_back(block);
        addEpilogues(all);
        Code code = prologue();
        for (Instruction& instruction : code) instruction.line = function_.line;
        Code& entry = function_.blocks[tac::entryBlock].code;
        entry.insert(entry.begin(), code.begin(), code.end());
    }

    static void insertBeforeTerminator(Code& target, Code code) {
        for (Instruction& instruction : code) instruction.line = target.back().line;
        target.insert(target.end() - 1, code.begin(), code.end());
    }

    /// In optimised code the returns share one epilogue, and block layout copies it to where that is worth
    /// its size. Elsewhere each keeps its own, so that all code belongs to the line that it is under.
    void addEpilogues(const std::vector<BlockId>& framed) {
        Block shared{.frequency = 0};
        const BlockId sharedId(function_.blocks.size());
        for (BlockId id : framed) {
            Block& block = function_.blocks[id];
            if (!returns(block.terminator().op)) continue;
            if (block.terminator().op == Op::TailCall || !function_.isOptimised) {
                insertBeforeTerminator(block.code, epilogue());
                continue;
            }
            shared.code = {block.terminator()};
            shared.frequency += block.frequency;
            shared.rank = std::max(shared.rank, block.rank);
            block.terminator().op = Op::Jump;
            block.successors = {sharedId};
        }
        if (shared.code.empty()) return;
        insertBeforeTerminator(shared.code, epilogue());
        function_.blocks.add(std::move(shared));
    }

    Code growStack() const {
        const std::int64_t size = frame_.size;
        if (size > largestUnchecked)
            return {{.op = Op::Li, .rd = reg::t6, .imm = size},
                    checkFor(Condition::Below, reg::sp, reg::t6, tac::Routine::FailStack),
                    {.op = Op::Sub, .rd = reg::t6, .rs1 = reg::sp, .rs2 = reg::t6},
                    checkFor(Condition::Below, reg::t6, reg::tp, tac::Routine::FailStack),
                    {.op = Op::Mv, .frameState = FrameState::Grown, .rd = reg::sp, .rs1 = reg::t6}};
        Code code{
            {.op = Op::Addi, .frameState = FrameState::Grown, .rd = reg::sp, .rs1 = reg::sp, .imm = -size}};
        if (program_.target == Target::Rars &&
            (size > largestUncheckedInRars ||
             std::ranges::any_of(function_.transfers, &Transfer::mayRecurse)))
            code.push_back(checkFor(Condition::Below, reg::sp, reg::tp, tac::Routine::FailStack));
        return code;
    }

    Code prologue() const {
        Code code = growStack();
        for (const auto& [reg, offset] : frame_.saves)
            code.push_back(
                {.op = function_.storeOp(function_.isReal(reg)), .rs1 = reg::sp, .rs2 = reg, .imm = offset});
        if (!frame_.saves.empty()) code.back().frameState = FrameState::Saved;
        if (frame_.base != reg::sp)
            code.push_back(
                {.op = Op::Mv, .frameState = FrameState::Based, .rd = frame_.base, .rs1 = reg::sp});
        return code;
    }

    Code epilogue() const {
        Code code;
        if (frame_.base != reg::sp)
            code.push_back(
                {.op = Op::Mv, .frameState = FrameState::Saved, .rd = reg::sp, .rs1 = frame_.base});
        for (const auto& [reg, offset] : frame_.saves)
            code.push_back(
                {.op = function_.loadOp(function_.isReal(reg)), .rd = reg, .rs1 = reg::sp, .imm = offset});
        code.push_back({.op = Op::Addi,
                        .frameState = FrameState::Absent,
                        .rd = reg::sp,
                        .rs1 = reg::sp,
                        .imm = frame_.size});
        return code;
    }

    Function& function_;
    Frame& frame_;
    const Program& program_;
    RegisterSet saved_ = 0;
};

} // namespace

void buildFrame(Function& function, const Program& program) {
    FrameBuilder(function, program).run();
}

} // namespace floorc::riscv
