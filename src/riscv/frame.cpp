// Lays out the stack frame, and adds the code that makes and removes it. That code goes on the edges around
// the blocks that need a frame (shrink wrapping), so a path that needs none pays nothing.
//
//            | incoming arguments |
//            +--------------------+  the caller's sp
//            | upper area         |  large local arrays
//            | spill slots        |
//            | saved registers    |
//            | lower area         |  small arrays, and variables in unoptimised code,
//            |                    |  above the outgoing arguments
//            +--------------------+  sp; s0 stays here in a function that moves sp
#include "riscv/passes.h"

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
    FrameBuilder(Function& function, Target target)
        : function_(function), frame_(function.frame), target_(target) {}

    void run() {
        const std::vector<BlockId> needy = findNeeds();
        if (needy.empty()) return;
        layOut();
        if (size_ == 0 && frame_.base == reg::sp) return;
        if (needy.front() == tac::entryBlock || !wrap(needy)) wrapWhole();
    }

private:
    struct Border {
        BlockId from;
        BlockId to;
    };

    /// Finds the registers to save, and the blocks that use them or the frame.
    std::vector<BlockId> findNeeds() {
        std::vector<BlockId> needy;
        for (BlockId id : function_.blocks.ids()) {
            RegisterSet used = 0;
            for (const Instruction& instruction : function_.blocks[id].code) {
                used |= only(instruction.rd) | only(instruction.rs1) | only(instruction.rs2);
                if (instruction.op == Op::Call) used |= only(reg::ra);
            }
            saved_ |= used & (calleeSaved | only(reg::ra));
            if (used & (calleeSaved | only(reg::ra) | only(reg::sp))) needy.push_back(id);
        }
        saved_ |= only(frame_.base) & calleeSaved;
        // Storing ra is also what touches the guard, so that stays even if nothing will be restored.
        if (!function_.mayReturn()) saved_ &= only(reg::ra);
        return needy;
    }

    void layOut() {
        savesStart_ = roundUp(frame_.lowerSize, 8);
        const auto endOfSaves = [&] {
            return savesStart_ + integerSaveBytes() + 8 * std::int64_t{std::popcount(saved_ & realRegisters)};
        };
        const auto measure = [&] {
            return roundUp(endOfSaves() + 8 * std::int64_t{frame_.spillCount} + frame_.upperSize, 16);
        };
        // A store to a far slot may need ra to hold the address.
        if (!fitsImmediate(measure())) saved_ |= only(reg::ra);
        size_ = measure();
        const std::int64_t upperStart = endOfSaves() + 8 * std::int64_t{frame_.spillCount};
        for (Block& block : function_.blocks)
            for (Instruction& instruction : block.code) {
                if (instruction.area == Area::Spills) instruction.imm += endOfSaves();
                if (instruction.area == Area::Upper) instruction.imm += upperStart;
                if (instruction.area == Area::Incoming) instruction.imm += size_;
            }
    }

    bool wrap(const std::vector<BlockId>& needy) {
        const tac::FlowGraph graph = graphOf(function_);
        const BlockSet framed = framedRegion(function_, graph, needy);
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

    /// The returns share one epilogue. Block layout copies it to where that is worth its size.
    void addEpilogues(const std::vector<BlockId>& framed) {
        Block shared{.frequency = 0};
        const BlockId sharedId(function_.blocks.size());
        for (BlockId id : framed) {
            Block& block = function_.blocks[id];
            if (block.terminator().op == Op::TailCall) insertBeforeTerminator(block.code, epilogue());
            if (block.terminator().op != Op::Return) continue;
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

    Code prologue() const {
        Code code;
        if (size_ > largestUnchecked) {
            code = {{.op = Op::Li, .rd = reg::t6, .imm = size_},
                    checkFor(Condition::Below, reg::sp, reg::t6, tac::Routine::FailStack),
                    {.op = Op::Sub, .rd = reg::t6, .rs1 = reg::sp, .rs2 = reg::t6},
                    checkFor(Condition::Below, reg::t6, reg::tp, tac::Routine::FailStack),
                    {.op = Op::Mv, .rd = reg::sp, .rs1 = reg::t6}};
        } else {
            code = {{.op = Op::Addi, .rd = reg::sp, .rs1 = reg::sp, .imm = -size_}};
            const bool mayRecurse = std::ranges::any_of(function_.transfers, &Transfer::mayRecurse);
            if (target_ == Target::Rars && (mayRecurse || size_ > largestUncheckedInRars))
                code.push_back(checkFor(Condition::Below, reg::sp, reg::tp, tac::Routine::FailStack));
        }
        forEachSaved([&](Reg reg, bool isReal, std::int64_t offset) {
            code.push_back({.op = function_.storeOp(isReal), .rs1 = reg::sp, .rs2 = reg, .imm = offset});
        });
        if (frame_.base != reg::sp) code.push_back({.op = Op::Mv, .rd = frame_.base, .rs1 = reg::sp});
        return code;
    }

    Code epilogue() const {
        Code code;
        if (frame_.base != reg::sp) code.push_back({.op = Op::Mv, .rd = reg::sp, .rs1 = frame_.base});
        forEachSaved([&](Reg reg, bool isReal, std::int64_t offset) {
            code.push_back({.op = function_.loadOp(isReal), .rd = reg, .rs1 = reg::sp, .imm = offset});
        });
        code.push_back({.op = Op::Addi, .rd = reg::sp, .rs1 = reg::sp, .imm = size_});
        return code;
    }

    std::int64_t wordSize() const { return function_.isWide ? 8 : 4; }
    std::int64_t integerSaveBytes() const {
        return roundUp(wordSize() * std::popcount(saved_ & ~realRegisters), 8);
    }

    template <class Visit>
    void forEachSaved(Visit visit) const {
        std::int64_t offset = savesStart_;
        for (Reg reg : EachRegister(saved_)) {
            const bool isReal = function_.isReal(reg);
            const std::int64_t size = isReal ? 8 : wordSize();
            offset = roundUp(offset, size) + size;
            visit(reg, isReal, offset - size);
        }
    }

    Function& function_;
    const Frame& frame_;
    Target target_;
    RegisterSet saved_ = 0;
    std::int64_t savesStart_ = 0;
    std::int64_t size_ = 0;
};

} // namespace

void buildFrame(Function& function, Target target) {
    FrameBuilder(function, target).run();
}

} // namespace floorc::riscv
