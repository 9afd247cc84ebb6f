#include "tac/loops.h"

namespace floorc::tac {

Loops::Loops(const FlowGraph& graph, const Dominators& dominators)
    : innermost_(graph.size()), position_(graph.size(), UINT32_MAX), order_(graph.order().size()) {
    IdVector<LoopId, LoopId> outermost;
    for (auto header = graph.order().rbegin(); header != graph.order().rend(); ++header) {
        Loop loop{.header = *header};
        for (BlockId from : graph.predecessors(*header))
            if (dominators.dominates(*header, from)) loop.latches.push_back(from);
        if (loop.latches.empty()) continue;
        const LoopId id = loops_.add(std::move(loop));
        outermost.add(id);
        findBody(graph, id, outermost);
    }
    orderBlocks(graph);
}

/// Walks back from the latches. An inner loop, found earlier, is passed in one step: `outermost` is a
/// union-find forest that gives the largest loop known around it.
void Loops::findBody(const FlowGraph& graph, LoopId id, IdVector<LoopId, LoopId>& outermost) {
    Loop& loop = loops_[id];
    innermost_[loop.header] = id;
    loop.count = 1;
    SmallVector<BlockId, 32> work;
    work.append(loop.latches);
    while (!work.empty()) {
        BlockId block = work.back();
        work.truncate(work.size() - 1);
        if (LoopId inner = innermost_[block]) {
            while (outermost[inner] != inner) inner = outermost[inner] = outermost[outermost[inner]];
            if (inner == id) continue;
            outermost[inner] = loops_[inner].parent = id;
            loop.isInnermost = false;
            loop.count += loops_[inner].count;
            block = loops_[inner].header;
        } else {
            innermost_[block] = id;
            ++loop.count;
        }
        for (BlockId from : graph.predecessors(block)) work.push_back(from);
    }
}

void Loops::orderBlocks(const FlowGraph& graph) {
    IdVector<LoopId, std::uint32_t> nextInside(size());
    std::uint32_t nextOutside = 0;
    const auto next = [&](LoopId loop) -> std::uint32_t& { return loop ? nextInside[loop] : nextOutside; };
    for (BlockId block : graph.order()) {
        const LoopId id = of(block);
        if (id && loops_[id].header == block) {
            Loop& loop = loops_[id];
            loop.depth = loop.parent ? loops_[loop.parent].depth + 1 : 1;
            nextInside[id] = loop.first = next(loop.parent);
            next(loop.parent) += loop.count;
        }
        position_[block] = next(id)++;
        order_[position_[block]] = block;
    }
}

} // namespace floorc::tac
