// Natural loops and how they nest. A loop is a header with the blocks that reach one of its back edges
// without leaving the header's dominance. A cycle with two entries, which `goto` can make, is not a loop
// here.
#pragma once

#include "tac/dominators.h"

namespace floorc::tac {

using LoopId = Id<struct LoopTag>;

struct Loop {
    BlockId header{};
    LoopId parent{};
    /// 1 for an outermost loop.
    std::uint32_t depth = 0;
    bool isInnermost = true;
    /// The blocks that jump back to the header.
    BlockList latches{};
    /// Its blocks' place in Loops::order().
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

class Loops {
public:
    Loops(const FlowGraph& graph, const Dominators& dominators);

    /// Inner loops come before the loops around them.
    IdRange<LoopId> ids() const { return loops_.ids(); }
    std::size_t size() const { return loops_.size(); }
    const Loop& operator[](LoopId loop) const { return loops_[loop]; }

    /// The innermost loop around a block, or none.
    LoopId of(BlockId block) const { return innermost_[block]; }
    std::uint32_t depth(BlockId block) const { return of(block) ? loops_[of(block)].depth : 0; }
    /// In constant time. Blocks made since the analysis are in no loop.
    bool contains(LoopId loop, BlockId block) const {
        return position_.contains(block) && position_[block] - loops_[loop].first < loops_[loop].count;
    }

    /// The reachable blocks in a reverse postorder that keeps each loop together.
    const std::vector<BlockId>& order() const { return order_; }
    /// A loop's blocks in that order, its header first and its inner loops' blocks included.
    std::span<const BlockId> blocks(LoopId loop) const {
        return std::span(order_).subspan(loops_[loop].first, loops_[loop].count);
    }

private:
    void findBody(const FlowGraph& graph, LoopId loop, IdVector<LoopId, LoopId>& outermost);
    void orderBlocks(const FlowGraph& graph);

    IdVector<LoopId, Loop> loops_;
    IdVector<BlockId, LoopId> innermost_;
    IdVector<BlockId, std::uint32_t> position_;
    std::vector<BlockId> order_;
};

} // namespace floorc::tac
