// Loop unswitching. A small loop with a branch that goes the same way on every iteration becomes two loops,
// one for each way, and the test is made once.
//
//     loop: if c: call @f(i)              if c: loop: call @f(i)
//           else: call @g(i)        =>    else: loop: call @g(i)
//
// Needs: SSA form. Keeps: SSA form, by repairing it. It gives loops their preheaders.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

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

void unswitchLoops(Function& function, const Tidier&) {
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
