// The dominator tree, by the Semi-NCA algorithm (Georgiadis, 2005). Block a dominates block b when every path
// from the entry to b passes through a.
#pragma once

#include "tac/flow_graph.h"

namespace floorc::tac {

/// Answers only for reachable blocks.
class Dominators {
public:
    explicit Dominators(const FlowGraph& graph);

    /// The nearest other block that dominates this one; none for the entry.
    BlockId parent(BlockId block) const { return nodes_[block].parent; }
    std::uint32_t depth(BlockId block) const { return nodes_[block].depth; }

    /// In constant time. A block dominates itself.
    bool dominates(BlockId a, BlockId b) const { return nodes_[b].first - nodes_[a].first < nodes_[a].count; }

    /// A preorder of the tree with siblings in reverse postorder. So a block comes after those that dominate
    /// it, and, in a graph whose loops have one entry, after its predecessors, back edges aside.
    const std::vector<BlockId>& preorder() const { return preorder_; }
    /// The blocks that this one dominates, itself first.
    std::span<const BlockId> subtree(BlockId block) const {
        return std::span(preorder_).subspan(nodes_[block].first, nodes_[block].count);
    }

    /// The deepest block that dominates both.
    BlockId common(BlockId a, BlockId b) const;

private:
    struct Node {
        BlockId parent{};
        std::uint32_t depth = 0;
        std::uint32_t first = UINT32_MAX;
        std::uint32_t count = 0;
    };

    void numberTree(const FlowGraph& graph);

    IdVector<BlockId, Node> nodes_;
    std::vector<BlockId> preorder_;
};

} // namespace floorc::tac
