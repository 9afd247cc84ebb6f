// Instruction scheduling. An in-order core waits whenever the next instruction needs a result that is not
// ready, so independent work is moved into those gaps.
//
//     lw  a, 0(p)                       lw  a, 0(p)
//     mul x, a, k                       lw  b, 4(p)
//     lw  b, 4(p)                 =>    mul x, a, k
//     mul y, b, k                       mul y, b, k
//
// In a loop, blocks that nearly always follow one another are scheduled together, as a superblock (Hwu and
// others, 1993). Work that cannot fail may then rise above the branches between them. Calls cut the code into
// regions, and nothing crosses one, so the collector finds at each call what it would have found before.
// A region keeps its order unless the new one is faster.
// Needs: SSA form, loops, block frequencies and placed constants. Keeps: all four.
#include "riscv/passes.h"
#include "riscv/schedule/list_scheduler.h"

#include <numeric>

namespace floorc::riscv {
namespace {

/// A branch that goes one way this often does not end a superblock.
constexpr float likelyShare = 0.8F;
/// In instructions. They bound the work for each one.
constexpr std::size_t lookaheadInLoop = 96;
constexpr std::size_t lookaheadElsewhere = 16;
/// The registers that a function need not save.
constexpr Pressure freeRegisters{14, 18};
/// All of them, but for those that the allocator wastes: it places short ranges first, and they leave gaps.
constexpr Pressure allRegisters{20, 26};
/// A cycle less in each iteration pays for saving this many more registers.
constexpr int registersPerCycle = 3;

/// A call, the fetching of its result, or something that reads or sets the stack pointer.
bool isBarrier(const Instruction& instruction) {
    const bool isMove = instruction.op == Op::Mv || instruction.op == Op::Fmv;
    return instruction.op == Op::Call || isPhysical(instruction.rd) ||
           (isMove && isPhysical(instruction.rs1));
}

class Scheduler {
public:
    Scheduler(Function& function, const ControlFlow& flow)
        : function_(function), flow_(flow), pressure_(function, flow), finder_(function, pressure_),
          isDone_(function.blocks.size()) {}

    void run() {
        for (BlockId first : flow_.loops.order()) {
            if (isDone_[first]) continue;
            superblock_.clear();
            for (BlockId block = first; block; block = likelySuccessor(block)) {
                superblock_.push_back(block);
                isDone_[block] = true;
            }
            pressure_.enter(first);
            scheduleSuperblock();
            for (BlockId block : superblock_) pressure_.leave(block);
        }
    }

private:
    /// The block that continues a superblock, if one does. It has no other way in, and no phis.
    BlockId likelySuccessor(BlockId id) const {
        const Block& block = function_.blocks[id];
        const LoopId loop = flow_.loops.of(id);
        if (!loop || block.terminator().op == Op::Switch) return {};
        for (BlockId next : block.successors)
            if (flow_.loops.of(next) == loop && flow_.graph.predecessors(next).size() == 1 &&
                !isDone_[next] && block.frequencyTo(next) >= likelyShare * block.frequency &&
                std::ranges::find(block.copies, next, &EdgeCopy::to) == block.copies.end())
                return next;
        return {};
    }

    void scheduleSuperblock() {
        code_.clear();
        for (BlockId id : superblock_)
            code_.insert(code_.end(), function_.blocks[id].code.begin(), function_.blocks[id].code.end());
        const bool isCold = function_.blocks[superblock_.front()].isCold;
        bool changed = false;
        for (std::size_t start = 0, end = 0; start < code_.size(); start = end) {
            while (end < code_.size() && end - start < longestRegion && !isBarrier(code_[end])) ++end;
            if (end - start > 2 && !isCold)
                changed |= scheduleRegion(std::span(code_).subspan(start, end - start));
            end = std::max(end, start + 1);
            for (std::size_t i = start; i < end; ++i) pressure_.pass(code_[i]);
        }
        if (!changed) return;
        auto start = code_.begin();
        for (BlockId id : superblock_) {
            const auto end =
                std::find_if(start, code_.end(), [](const auto& it) { return isTerminator(it.op); }) + 1;
            function_.blocks[id].code.assign(start, end);
            start = end;
        }
    }

    /// False if the order stays.
    bool scheduleRegion(std::span<Instruction> code) {
        const DependenceGraph& graph = finder_.findValues(code);
        const tac::BlockList& after = function_.blocks[superblock_.back()].successors;
        if (code.size() == code_.size() && std::ranges::find(after, superblock_.front()) != after.end())
            finder_.closeLoop(superblock_.front(), superblock_.back());
        oldOrder_.resize(code.size());
        std::iota(oldOrder_.begin(), oldOrder_.end(), 0);
        const Estimate old = estimate(graph, oldOrder_);
        if (old.cycles <= (std::ssize(code) + 1) / 2) return false;
        finder_.findEdges();
        const Order order = fasterOrder(graph, old);
        oldCode_.assign(code.begin(), code.end());
        for (std::size_t i = 0; i < order.size(); ++i) code[i] = oldCode_[order[i]];
        return !order.empty();
    }

    /// Empty if none is found. Only an inner loop is worth registers that have to be saved.
    Order fasterOrder(const DependenceGraph& graph, const Estimate& old) const {
        const LoopId loop = flow_.loops.of(superblock_.front());
        const bool isInnerLoop = loop && flow_.loops[loop].isInnermost;
        const std::size_t lookahead = isInnerLoop ? lookaheadInLoop : lookaheadElsewhere;
        Schedule best = listSchedule(graph, roomWithin(freeRegisters, old), lookahead);
        Estimate least = estimate(graph, best.order);
        if (least.cycles >= old.cycles) {
            best.order.clear();
            least = old;
        }
        if (!isInnerLoop || !best.wasCramped) return std::move(best.order);
        Schedule roomy = listSchedule(graph, roomWithin(allRegisters, old), lookahead);
        const Estimate with = estimate(graph, roomy.order);
        const int more = with.growth[0] + with.growth[1] - least.growth[0] - least.growth[1];
        const bool pays = (least.cycles - with.cycles) * registersPerCycle >= std::max(more, 1);
        return std::move(pays ? roomy.order : best.order);
    }

    /// What the old order needed is always allowed.
    Pressure roomWithin(Pressure registers, const Estimate& old) const {
        const Pressure live = pressure_.now();
        for (std::size_t kind = 0; kind < registers.size(); ++kind)
            registers[kind] = std::max(registers[kind] - live[kind], old.growth[kind]);
        return registers;
    }

    Function& function_;
    const ControlFlow& flow_;
    RegisterPressure pressure_;
    DependenceFinder finder_;
    BlockSet isDone_;
    std::vector<BlockId> superblock_;
    /// The superblock's code, all in a row.
    Code code_;
    Code oldCode_;
    Order oldOrder_;
};

} // namespace

void scheduleInstructions(Function& function, const ControlFlow& flow) {
    if (!function.favoursSize) Scheduler(function, flow).run();
}

} // namespace floorc::riscv
