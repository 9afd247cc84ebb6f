#include "riscv/transform/shrink_wrapping.h"

#include <span>

namespace floorc::riscv {
namespace {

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

BlockSet framedRegion(const Function& function, const tac::FlowGraph& graph,
                      const std::vector<BlockId>& needingFrame) {
    const std::size_t size = graph.size();
    const std::span<const BlockId> nowhere;
    const BlockSet after =
        reachedFrom(needingFrame, size, [&](BlockId block) { return graph.successors(block); });
    const BlockSet before =
        reachedFrom(needingFrame, size, [&](BlockId block) { return graph.predecessors(block); });
    const auto isBetween = [&](BlockId block) {
        return after[block] && (function.frame.isAddressed || before[block]);
    };

    // A block that leads only to those that need a frame joins them, which costs nothing and leaves fewer
    // ways in.
    std::vector<BlockId> returning;
    for (BlockId block : graph.order())
        if (returns(function.blocks[block].terminator().op)) returning.push_back(block);
    const BlockSet escapes = reachedFrom(returning, size, [&](BlockId block) {
        return isBetween(block) ? nowhere : graph.predecessors(block);
    });
    const auto isCore = [&](BlockId block) { return isBetween(block) || (before[block] && !escapes[block]); };

    // So does a block that is reached only by way of them.
    const BlockSet reachedWithoutFrame = reachedFrom({tac::entryBlock}, size, [&](BlockId block) {
        return isCore(block) ? nowhere : graph.successors(block);
    });
    BlockSet region(size);
    for (BlockId block : graph.order()) region[block] = isCore(block) || !reachedWithoutFrame[block];
    return region;
}

} // namespace floorc::riscv
