// The shape of a function's control flow, without its instructions. Dominators and loops are computed from
// this alone, so the back end can ask for them about its machine code too.
#pragma once

#include "tac/module.h"

#include <span>
#include <vector>

namespace floorc::tac {

/// A snapshot: build another after changing an edge. Blocks that the entry cannot reach have no edges here.
class FlowGraph {
public:
    explicit FlowGraph(const Function& function);
    explicit FlowGraph(IdVector<BlockId, BlockList> successors);

    std::size_t size() const { return successors_.size(); }
    /// Each neighbour once. Predecessors come in reverse postorder.
    std::span<const BlockId> successors(BlockId block) const { return view(successors_[block]); }
    std::span<const BlockId> predecessors(BlockId block) const { return view(predecessors_[block]); }

    /// The reachable blocks in reverse postorder: a block comes before its successors, back edges aside.
    const std::vector<BlockId>& order() const { return order_; }
    std::uint32_t position(BlockId block) const { return position_[block]; }
    bool isReachable(BlockId block) const { return position_[block] != unreached; }

private:
    static constexpr std::uint32_t unreached = UINT32_MAX;
    static std::span<const BlockId> view(const BlockList& list) { return {list.data(), list.size()}; }
    void findOrder();
    void findPredecessors();

    IdVector<BlockId, BlockList> successors_;
    IdVector<BlockId, BlockList> predecessors_;
    IdVector<BlockId, std::uint32_t> position_;
    std::vector<BlockId> order_;
};

} // namespace floorc::tac
