// Loop unswitching. A small loop with a branch that goes the same way on every pass becomes two loops, one
// for each way, and the test is made once.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/induction.h"
#include "opt/support/ssa.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxLoopSize = 60;

BlockId findInvariantBranch(const Function& function, const LoopView& loop, const Induction& induction) {
    for (BlockId id : loop.blocks) {
        const Instruction& last = function.blocks[id].terminator();
        if (last.op == Op::Branch && induction.isInvariant(last.a()) && induction.isInvariant(last.b()))
            return id;
    }
    return {};
}

} // namespace

void unswitchLoops(Function& function) {
    const LoopNest nest(function);
    const Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops()) {
        if (!loop.isInnermost || instructionCount(function, loop.blocks) > maxLoopSize) continue;
        const BlockId branch = findInvariantBranch(function, loop, Induction(loop, definitions));
        if (!branch) continue;
        LoopFork fork(function, loop);
        fork.require(comparisonOf(function.blocks[branch].terminator()));
        foldBranch(function.blocks[fork.copyOf(branch)], true);
        foldBranch(function.blocks[branch], false);
        changed = true;
    }
    if (changed) rebuildSsa(function);
}

} // namespace floorc::opt
