#include "tac/flow_graph.h"

#include <algorithm>

namespace floorc::tac {
namespace {

IdVector<BlockId, BlockList> successorsOf(const Function& function) {
    IdVector<BlockId, BlockList> successors;
    successors.reserve(function.blocks.size());
    for (const Block& block : function.blocks) successors.add(block.successors);
    return successors;
}

} // namespace

FlowGraph::FlowGraph(const Function& function) : FlowGraph(successorsOf(function)) {}

FlowGraph::FlowGraph(IdVector<BlockId, BlockList> successors)
    : successors_(std::move(successors)), predecessors_(size()), position_(size(), unreached) {
    findOrder();
    findPredecessors();
}

void FlowGraph::findOrder() {
    // Successors are visited last to first, so that the order keeps the source's: `then` before `else`.
    struct Visit {
        BlockId block;
        std::size_t left;
    };
    std::vector<Visit> stack;
    stack.reserve(size());
    stack.push_back({entryBlock, successors_[entryBlock].size()});
    position_[entryBlock] = 0;
    order_.reserve(size());
    while (!stack.empty()) {
        Visit& visit = stack.back();
        if (visit.left == 0) {
            order_.push_back(visit.block);
            stack.pop_back();
        } else if (const BlockId next = successors_[visit.block][--visit.left]; !isReachable(next)) {
            position_[next] = 0;
            stack.push_back({next, successors_[next].size()});
        }
    }
    std::reverse(order_.begin(), order_.end());
    for (std::uint32_t i = 0; i < order_.size(); ++i) position_[order_[i]] = i;
}

void FlowGraph::findPredecessors() {
    for (BlockId block : successors_.ids())
        if (!isReachable(block)) successors_[block].clear();
    for (BlockId block : order_) {
        BlockList& successors = successors_[block];
        std::size_t distinct = 0;
        for (BlockId next : successors) {
            BlockList& predecessors = predecessors_[next];
            if (!predecessors.empty() && predecessors.back() == block) continue;
            predecessors.push_back(block);
            successors[distinct++] = next;
        }
        successors.truncate(distinct);
    }
}

} // namespace floorc::tac
