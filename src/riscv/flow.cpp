// Frequencies are estimated in one pass, after Wu and Larus (1994) but simpler: every loop is taken to turn
// a fixed number of times, and what enters a loop is shared out among its exits.
#include "riscv/flow.h"

#include <algorithm>
#include <ranges>

namespace floorc::riscv {
namespace {

constexpr float turnsOfALoop = 8;
constexpr float coldShare = 0.001F;
constexpr float equalShare = 0.3F;
// Bounds that keep long chains of branches and deep nests of loops within a float's range.
constexpr float rarest = 1e-6F;
constexpr float commonest = 1e15F;

class Estimator {
public:
    Estimator(Function& function, Flow& flow) : function_(function), flow_(flow), exits_(flow.loops.size()) {}

    void run() {
        findColdBlocks();
        for (BlockId block : flow_.loops.order())
            for (BlockId next : flow_.graph.successors(block))
                if (const LoopId left = loopLeft(block, next); left && !isCold(next)) ++exits_[left];
        std::uint32_t rank = 0;
        for (BlockId block : flow_.loops.order()) {
            function_.blocks[block].rank = rank++;
            estimate(block);
        }
    }

private:
    bool isCold(BlockId block) const { return function_.blocks[block].isCold; }

    void findColdBlocks() {
        for (BlockId id : flow_.graph.order() | std::views::reverse) {
            Block& block = function_.blocks[id];
            const Op op = block.terminator().op;
            block.isCold |= op != Op::Return && op != Op::TailCall &&
                            std::ranges::all_of(block.successors, [&](BlockId next) { return isCold(next); });
        }
    }

    /// The outermost loop that an edge leaves.
    LoopId loopLeft(BlockId from, BlockId to) const {
        LoopId left;
        for (LoopId loop = flow_.loops.of(from); loop && !flow_.loops.contains(loop, to);
             loop = flow_.loops[loop].parent)
            left = loop;
        return left;
    }

    void estimate(BlockId id) {
        Block& block = function_.blocks[id];
        float frequency = id == tac::entryBlock ? 1 : 0;
        for (BlockId from : flow_.graph.predecessors(id))
            if (flow_.graph.position(from) < flow_.graph.position(id))
                frequency += function_.blocks[from].frequencyTo(id);
        frequency = std::clamp(frequency, rarest, commonest);
        if (const LoopId loop = flow_.loops.of(id); loop && flow_.loops[loop].header == id) {
            flow_.entries[loop] = frequency;
            frequency *= turnsOfALoop;
        }
        block.frequency = frequency;
        if (block.terminator().op == Op::Branch) block.takenShare = takenShare(id);
    }

    float takenShare(BlockId id) const {
        const Block& block = function_.blocks[id];
        const BlockId taken = block.successors[0];
        const BlockId other = block.successors[1];
        if (isCold(taken) != isCold(other)) return isCold(taken) ? coldShare : 1 - coldShare;
        const auto exitShare = [&](LoopId loop) {
            return std::min(0.5F, flow_.entries[loop] / static_cast<float>(exits_[loop]) / block.frequency);
        };
        if (const LoopId loop = loopLeft(id, taken)) return exitShare(loop);
        if (const LoopId loop = loopLeft(id, other)) return 1 - exitShare(loop);
        // Two numbers are seldom equal. A test against zero may be of a boolean, which says nothing.
        const Instruction& branch = block.terminator();
        if (branch.rs2 == reg::zero) return 0.5F;
        if (branch.condition == Condition::Eq) return equalShare;
        return branch.condition == Condition::Ne ? 1 - equalShare : 0.5F;
    }

    Function& function_;
    Flow& flow_;
    IdVector<LoopId, int> exits_;
};

template <class Neighbours>
BlockSet reachedFrom(std::vector<BlockId> work, std::size_t size, Neighbours neighbours) {
    BlockSet reached(size);
    while (!work.empty()) {
        const BlockId block = work.back();
        work.pop_back();
        if (reached[block]) continue;
        reached[block] = true;
        for (BlockId next : neighbours(block)) work.push_back(next);
    }
    return reached;
}

} // namespace

tac::FlowGraph graphOf(const Function& function) {
    IdVector<BlockId, tac::BlockList> successors;
    successors.reserve(function.blocks.size());
    for (const Block& block : function.blocks) successors.add(block.successors);
    return tac::FlowGraph(std::move(successors));
}

Flow::Flow(Function& function)
    : graph(graphOf(function)), dominators(graph), loops(graph, dominators), entries(loops.size()) {
    Estimator(function, *this).run();
}

BlockSet framedRegion(const tac::FlowGraph& graph, const std::vector<BlockId>& needy, bool untilReturn) {
    const std::size_t size = graph.size();
    const BlockSet after = reachedFrom(needy, size, [&](BlockId block) { return graph.successors(block); });
    const BlockSet before =
        reachedFrom(needy, size, [&](BlockId block) { return graph.predecessors(block); });
    const auto isBetween = [&](BlockId block) { return after[block] && (untilReturn || before[block]); };
    const BlockSet inTheOpen = reachedFrom({tac::entryBlock}, size, [&](BlockId block) {
        return isBetween(block) ? std::span<const BlockId>() : graph.successors(block);
    });

    // A block that can only lead into the region joins it, which costs nothing and leaves fewer ways in.
    BlockSet region(size);
    for (BlockId block : graph.order()) region[block] = isBetween(block) || !inTheOpen[block];
    for (BlockId block : graph.order() | std::views::reverse) {
        const std::span<const BlockId> successors = graph.successors(block);
        if (!successors.empty() &&
            std::ranges::all_of(successors, [&](BlockId next) -> bool { return region[next]; }))
            region[block] = true;
    }
    return region;
}

} // namespace floorc::riscv
