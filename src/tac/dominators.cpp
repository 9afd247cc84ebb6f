#include "tac/dominators.h"

#include <algorithm>

namespace floorc::tac {
namespace {

/// Works on blocks numbered in the preorder of a depth-first search.
class SemiNca {
public:
    explicit SemiNca(const FlowGraph& graph) : number_(graph.size(), unseen) {
        search(graph);
        for (auto v = static_cast<std::uint32_t>(nodes_.size() - 1); v > 0; --v) {
            for (BlockId from : graph.predecessors(nodes_[v].block))
                nodes_[v].semi = std::min(nodes_[v].semi, leastSemi(number_[from], v));
            nodes_[v].label = nodes_[v].semi;
        }
        for (std::uint32_t v = 1; v < nodes_.size(); ++v)
            while (nodes_[v].dominator > nodes_[v].semi)
                nodes_[v].dominator = nodes_[nodes_[v].dominator].dominator;
    }

    BlockId dominatorOf(BlockId block) const { return nodes_[nodes_[number_[block]].dominator].block; }

private:
    static constexpr std::uint32_t unseen = UINT32_MAX;
    struct Node {
        BlockId block;
        std::uint32_t dominator; ///< Starts as the search tree's parent.
        std::uint32_t ancestor;  ///< A search tree ancestor, moved up by path compression.
        std::uint32_t semi;
        std::uint32_t label; ///< The least semidominator on the path up to `ancestor`.
    };

    void search(const FlowGraph& graph) {
        std::vector<std::pair<BlockId, std::uint32_t>> stack;
        stack.reserve(graph.size());
        stack.emplace_back(entryBlock, 0);
        nodes_.reserve(graph.order().size());
        while (!stack.empty()) {
            const auto [block, parent] = stack.back();
            stack.pop_back();
            if (number_[block] != unseen) continue;
            const auto v = static_cast<std::uint32_t>(nodes_.size());
            number_[block] = v;
            nodes_.push_back({block, parent, parent, v, v});
            for (BlockId next : graph.successors(block)) stack.emplace_back(next, v);
        }
    }

    /// The least semidominator on the tree path from v up through the nodes numbered above `current`.
    std::uint32_t leastSemi(std::uint32_t v, std::uint32_t current) {
        if (v <= current) return v;
        for (std::uint32_t u = v; nodes_[u].ancestor > current; u = nodes_[u].ancestor) path_.push_back(u);
        for (; !path_.empty(); path_.truncate(path_.size() - 1)) {
            Node& node = nodes_[path_.back()];
            node.label = std::min(node.label, nodes_[node.ancestor].label);
            node.ancestor = nodes_[node.ancestor].ancestor;
        }
        return nodes_[v].label;
    }

    IdVector<BlockId, std::uint32_t> number_;
    std::vector<Node> nodes_;
    SmallVector<std::uint32_t, 32> path_;
};

} // namespace

Dominators::Dominators(const FlowGraph& graph) : nodes_(graph.size()), preorder_(graph.order().size()) {
    const SemiNca solution(graph);
    for (BlockId block : std::span(graph.order()).subspan(1)) {
        nodes_[block].parent = solution.dominatorOf(block);
        nodes_[block].depth = depth(parent(block)) + 1;
    }
    numberTree(graph);
}

void Dominators::numberTree(const FlowGraph& graph) {
    const std::vector<BlockId>& order = graph.order();
    for (auto block = order.rbegin(); block != order.rend(); ++block) {
        Node& node = nodes_[*block];
        ++node.count;
        if (node.parent) nodes_[node.parent].count += node.count;
    }
    IdVector<BlockId, std::uint32_t> nextChild(graph.size());
    for (BlockId block : order) {
        Node& node = nodes_[block];
        node.first = node.parent ? nextChild[node.parent] : 0;
        if (node.parent) nextChild[node.parent] += node.count;
        nextChild[block] = node.first + 1;
        preorder_[node.first] = block;
    }
}

BlockId Dominators::common(BlockId a, BlockId b) const {
    if (depth(a) > depth(b)) std::swap(a, b);
    while (!dominates(a, b)) a = parent(a);
    return a;
}

} // namespace floorc::tac
