// Tail duplication. Where paths join inside a loop, all but one of them must jump. If they join at a small
// block that ends the iteration, each such path gets a copy of that block instead. This spoils the loop's
// shape, so it comes after the other loop passes.
//
//     odd:  ...; jump next                    odd:  ...; branch i < n, loop, done
//     even: ...                         =>    even: ...; branch i < n, loop, done
//     next: branch i < n, loop, done
//
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it. It has simplify-cfg tidy up.
#include "opt/analysis/loop_nest.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "tac/flow.h"

#include <algorithm>

namespace floorc::opt {
namespace {

constexpr std::size_t maxBlockSize = 6;
constexpr std::size_t maxAdded = 120;

/// The predecessors that reach a block by a jump.
std::vector<BlockId> jumpsTo(const Function& function, const FlowGraph& graph, BlockId id) {
    std::vector<BlockId> sources;
    for (BlockId from : graph.predecessors(id))
        if (function.blocks[from].terminator().op == Op::Jump && !function.blocks[from].isRare)
            sources.push_back(from);
    // One of them can fall through.
    if (!sources.empty()) sources.pop_back();
    return sources;
}

} // namespace

void duplicateTails(Function& function, const Tidier& tidier) {
    const Flow flow(function);
    const FlowGraph& graph = flow.graph();
    const Loops& loops = flow.loops();
    bool changed = false;
    for (BlockId id : graph.order()) {
        const Block& block = function.blocks[id];
        const LoopId loop = loops.of(id);
        if (!loop || loops[loop].header == id || block.terminator().op != Op::Branch ||
            block.code.size() > maxBlockSize)
            continue;
        // Only a latch: a copy of any other block would have to jump to one of its two successors just the
        // same.
        if (std::count(block.successors.begin(), block.successors.end(), loops[loop].header) == 0) continue;
        const std::vector<BlockId> sources = jumpsTo(function, graph, id);
        if (sources.size() * block.code.size() > maxAdded) continue;
        for (BlockId from : sources) moveEdge(function, from, id, copyBlocks(function, {&id, 1})[0]);
        changed |= !sources.empty();
    }
    if (!(changed)) return;
    rebuildSsaAtAnyCost(function);
    tidier.run("simplify-cfg");
}

} // namespace floorc::opt
