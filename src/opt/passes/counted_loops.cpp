// The loop passes expect a counter that is tested with `<` or the like. A loop that steps by one until its
// counter equals a limit is such a loop too, if it starts on the near side of that limit. Otherwise the
// counter must wrap to get there, and the original is kept for that.
//
//     loop: i = add i, 1                        if i < n: loop: i = add i, 1
//           branch i != n, loop, done     =>                    branch i < n, loop, done
//                                               else: the original loop
//
// Needs: SSA form, and rotated loops. Keeps: SSA form, by repairing it.
#include "opt/analysis/induction.h"
#include "opt/passes/passes.h"
#include "opt/support/ssa_builder.h"

namespace floorc::opt {
namespace {

constexpr std::size_t maxSize = 60;

/// The test with `<` or `>` that can stand for the latch's `!=`.
std::optional<ExitTest> orderedTest(const LoopView& loop, const Definitions& definitions) {
    const Block& latch = definitions.function().blocks[loop.latch];
    const std::optional<bool> again = answerOnEdge(latch, loop.header);
    if (!again || !isInteger(latch.terminator().type)) return std::nullopt;
    const Induction induction(loop, definitions);
    Comparison test = comparisonOf(latch.terminator()).giving(*again);
    if (induction.isInvariant(test.a)) test = test.mirrored();
    if (test.condition != Condition::Ne || !induction.isInvariant(test.b)) return std::nullopt;
    const std::optional<Counter> counter = induction.counter(definitions.asSum(test.a).base);
    if (!counter || counter->next != test.a) return std::nullopt;
    const ExitTest exit{*counter, counter->step.isInteger(1) ? Condition::Lt : Condition::Gt, test.b,
                        latch.successors[*again ? 1 : 0]};
    return exit.hasUnitStep() ? std::optional(exit) : std::nullopt;
}

} // namespace

void makeLoopsCounted(Function& function, const Tidier& tidier) {
    const LoopNest nest(function);
    const Definitions definitions(function);
    bool changed = false;
    for (const LoopView& loop : nest.loops()) {
        const std::optional<ExitTest> exit = loop.isInnermost ? orderedTest(loop, definitions) : std::nullopt;
        if (!exit || function.blocks[loop.header].isRare || loop.hasCalls(function) ||
            instructionCount(function, loop.blocks) > maxSize)
            continue;
        LoopFork fork(function, loop);
        fork.require(exit->onEntry());
        Block& latch = function.blocks[fork.copyOf(loop.latch)];
        latch.terminator() =
            makeBranch({exit->condition, exit->counter.next, exit->limit}, latch.terminator().line);
        latch.successors = {fork.copyOf(loop.header), exit->exit};
        for (BlockId id : loop.blocks) function.blocks[id].isRare = true;
        changed = true;
    }
    if (!changed) return;
    rebuildSsa(function);
    tidier.run("simplify-cfg");
}

} // namespace floorc::opt
