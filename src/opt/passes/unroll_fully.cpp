// A small loop that makes a constant few passes becomes that many copies of its body. Its counter is then a
// constant in each, which folds addresses and lets small arrays become variables.
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/induction.h"
#include "opt/support/ssa.h"
#include "opt/support/unrolling.h"

namespace floorc::opt {
namespace {

constexpr std::int64_t maxPasses = 16;
constexpr std::size_t maxUnrolledSize = 200;

} // namespace

void unrollFully(Function& function) {
    const LoopNest nest(function);
    const Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops()) {
        const std::optional<ExitTest> exit =
            loop.isInnermost ? Induction(loop, definitions).exitTest() : std::nullopt;
        const std::optional<std::int64_t> passes = exit ? exit->passes() : std::nullopt;
        if (!passes || *passes > maxPasses ||
            instructionCount(function, loop.blocks) * static_cast<std::size_t>(*passes) > maxUnrolledSize)
            continue;
        const Chain chain = chainCopies(function, loop, *passes);
        moveEdge(function, loop.preheader, loop.header, chain.header);
        jumpTo(function.blocks[chain.latch], exit->exit);
        changed = true;
    }
    if (changed) rebuildSsa(function);
}

} // namespace floorc::opt
