// Loop rotation turns `while (c) body` into `if (c) do body while (c)`. Each iteration then takes one branch,
// where it took a branch and a jump. The body is also sure to run once the preheader has, so that code can be
// moved there.
//
//     loop: branch i < n, body, done                branch i < n, body, done
//     body: i = add i, 1                  =>    body: i = add i, 1
//           jump loop                                 branch i < n, body, done
//
// Needs: SSA form. Keeps: SSA form, by repairing it. It gives loops their preheaders.
#include "opt/analysis/loop_nest.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxHeaderSize = 32;

bool canLeave(const Function& function, const LoopView& loop, BlockId id) {
    const Block& block = function.blocks[id];
    return block.terminator().op == Op::Branch &&
           loop.contains(block.successors[0]) != loop.contains(block.successors[1]);
}

} // namespace

void rotateLoops(Function& function) {
    const LoopNest nest(function);
    std::vector<Edge> entries;
    for (const LoopView& loop : nest.loops())
        if (canLeave(function, loop, loop.header) && !canLeave(function, loop, loop.latch) &&
            function.blocks[loop.header].code.size() <= maxHeaderSize)
            entries.push_back({loop.preheader, loop.header});
    for (const auto& [preheader, header] : entries)
        moveEdge(function, preheader, header, copyBlocks(function, {&header, 1})[0]);
    if (!entries.empty()) rebuildSsa(function);
}

} // namespace floorc::opt
