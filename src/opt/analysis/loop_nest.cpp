#include "opt/analysis/loop_nest.h"

#include "opt/support/edges.h"

#include <algorithm>

namespace floorc::opt {

bool mayHaveLoops(const Function& function) {
    for (BlockId id : function.blocks.ids())
        for (BlockId successor : function.blocks[id].successors)
            if (successor <= id) return true;
    return false;
}

std::size_t LoopView::positionOf(BlockId block) const {
    return static_cast<std::size_t>(std::find(blocks.begin(), blocks.end(), block) - blocks.begin());
}

std::vector<Edge> LoopView::exits(const Function& function) const {
    std::vector<Edge> edges;
    for (BlockId from : blocks) {
        const BlockList& successors = function.blocks[from].successors;
        for (const BlockId& to : successors)
            if (!contains(to) && std::find(successors.begin(), &to, to) == &to) edges.push_back({from, to});
    }
    return edges;
}

bool LoopView::hasCalls(const Function& function) const {
    for (BlockId block : blocks)
        for (const Instruction& instruction : function.blocks[block].code)
            if (instruction.op == Op::Call) return true;
    return false;
}

LoopNest::LoopNest(Function& function) : flow_(function) {
    constexpr std::uint32_t maxLevelsInside = 6;
    if (normalise(function)) flow_ = Flow(function);
    const Loops& loops = flow_.loops();
    IdVector<LoopId, std::uint32_t> levelsInside(loops.size());
    views_.reserve(loops.size());
    for (LoopId id : loops.ids()) {
        if (const LoopId parent = loops[id].parent)
            levelsInside[parent] = std::max(levelsInside[parent], levelsInside[id] + 1);
        if (levelsInside[id] <= maxLevelsInside) views_.emplace_back(loops, id, entries(id)[0]);
    }
}

BlockList LoopNest::entries(LoopId loop) const {
    BlockList outside;
    for (BlockId from : flow_.graph().predecessors(flow_.loops()[loop].header))
        if (!flow_.loops().contains(loop, from)) outside.push_back(from);
    return outside;
}

bool LoopNest::normalise(Function& function) const {
    const std::size_t before = function.blocks.size();
    for (LoopId id : flow_.loops().ids()) {
        const Loop& loop = flow_.loops()[id];
        const BlockList outside = entries(id);
        if (outside.size() > 1 || function.blocks[outside[0]].terminator().op != Op::Jump)
            joinEdges(function, {outside.data(), outside.size()}, loop.header);
        // A latch inside an inner loop would run more than once an iteration.
        if (loop.latches.size() > 1 || flow_.loops().of(loop.latches[0]) != id)
            joinEdges(function, {loop.latches.data(), loop.latches.size()}, loop.header);
    }
    return function.blocks.size() != before;
}

LoopFork::LoopFork(Function& function, const LoopView& loop)
    : function_(function), loop_(loop), copies_(copyBlocks(function, loop.blocks)),
      copyEntry_(loop.preheader), originalEntry_(splitEdge(function, loop.preheader, loop.header)) {
    function.blocks[copyEntry_].successors = {copies_[0]};
    const std::vector<Phi>& phis = function.blocks[loop.header].phis;
    for (std::size_t i = 0; i < phis.size(); ++i)
        function.blocks[copies_[0]].phis[i].inputs.push_back({copyEntry_, phis[i].valueFrom(originalEntry_)});
}

void LoopFork::require(const Comparison& test) {
    if (decide(test) != true) copyEntry_ = addGuard(function_, copyEntry_, test, originalEntry_);
}

} // namespace floorc::opt
