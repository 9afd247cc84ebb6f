// Full unrolling. A small loop with a small constant number of iterations becomes that many copies of its
// body. Its counter is then a constant in each copy, which folds addresses and lets small arrays become
// variables.
//
//     loop: call @f(i)                          call @f(0)
//           i = add i, 1                  =>    call @f(1)
//           branch i < 3, loop, done            call @f(2)
//
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"
#include "opt/support/unrolling.h"

namespace floorc::opt {
namespace {

constexpr std::int64_t maxIterations = 16;
constexpr std::size_t maxUnrolledSize = 200;

} // namespace

void unrollFully(Function& function, const Tidier&) {
    const LoopNest nest(function);
    const Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops()) {
        const std::optional<ExitTest> exit =
            loop.isInnermost ? Induction(loop, definitions).exitTest() : std::nullopt;
        const std::optional<std::int64_t> iterations = exit ? exit->tripCount() : std::nullopt;
        if (!iterations || *iterations > maxIterations ||
            instructionCount(function, loop.blocks) * static_cast<std::size_t>(*iterations) > maxUnrolledSize)
            continue;
        const Chain chain = chainCopies(function, loop, *iterations);
        moveEdge(function, loop.preheader, loop.header, chain.header);
        jumpTo(function.blocks[chain.latch], exit->exit);
        changed = true;
    }
    if (changed) rebuildSsa(function);
}

} // namespace floorc::opt
