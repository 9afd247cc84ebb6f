// Loop unswitching. A small loop with a branch that goes the same way on every iteration becomes two loops,
// one for each way, and the test is made once.
//
//     loop: if c: call @f(i)              if c: loop: call @f(i)
//           else: call @g(i)        =>    else: loop: call @g(i)
//
// Each such branch doubles the code, so only the smallest loops are unswitched again. Edge guards, such as an
// inlined accessor's `y < 0 || y >= height`, are taken all at once: one copy is for when none is at its edge,
// and the original keeps its tests. Where other edge guards test the counter, loop-splitting takes them all.
// Needs: SSA form. Keeps: SSA form, by repairing it. It gives loops their preheaders.
#include "opt/analysis/loop_guards.h"
#include "opt/analysis/loop_tree.h"
#include "opt/passes/passes.h"
#include "opt/support/edges.h"
#include "opt/support/ssa_builder.h"

#include <algorithm>

namespace floorc::opt {
namespace {

/// The largest loop that each round copies.
constexpr std::size_t maxLoopSizes[] = {80, 40, 20};
constexpr std::size_t maxGuardedLoopSize = 250;

bool isEdgeGuard(const Guard& guard) {
    return guard.usualAnswer.has_value();
}

/// Also folds the other branches that make the same test.
void unswitch(Function& function, const LoopView& loop, const Guard& chosen, std::span<const Guard> guards) {
    LoopFork fork(function, loop);
    fork.require(chosen.test);
    for (const Guard& guard : guards) {
        if (guard.test != chosen.test) continue;
        foldBranch(function.blocks[fork.copyOf(guard.block)], true);
        foldBranch(function.blocks[guard.block], false);
    }
}

void unswitchEdges(Function& function, const LoopView& loop, std::span<const Guard> guards) {
    LoopFork fork(function, loop);
    for (const Guard& guard : guards) {
        if (!guard.usualAnswer) continue;
        fork.require(guard.test.giving(*guard.usualAnswer));
        foldBranch(function.blocks[fork.copyOf(guard.block)], *guard.usualAnswer);
    }
}

enum class Outcome : std::uint8_t { Unchanged, Finished, MayHaveMore };

Outcome unswitchOnce(Function& function, const LoopView& loop, std::span<const Guard> guards,
                     std::size_t round) {
    const std::size_t size = instructionCount(function, loop.blocks);
    const bool hasManyEdges = std::ranges::count_if(guards, isEdgeGuard) > 1;
    const auto isSwitch = [&](const Guard& guard) {
        return guard.slope == 0 && !(hasManyEdges && isEdgeGuard(guard));
    };
    const auto chosen = std::ranges::find_if(guards, isSwitch);
    if (chosen != guards.end() && size <= maxLoopSizes[round]) {
        unswitch(function, loop, *chosen, guards);
        return std::ranges::count_if(guards, isSwitch) > 1 ? Outcome::MayHaveMore : Outcome::Finished;
    }
    const auto isMovingEdge = [](const Guard& guard) { return guard.slope != 0 && isEdgeGuard(guard); };
    // After the first round, this may be the original that has kept its tests.
    if (round > 0 || !hasManyEdges || std::ranges::any_of(guards, isMovingEdge)) return Outcome::Unchanged;
    unswitchEdges(function, loop, guards);
    return Outcome::Finished;
}

Outcome runRound(Function& function, std::size_t round) {
    const LoopNest nest(function);
    std::optional<Definitions> definitions;
    Outcome outcome = Outcome::Unchanged;
    for (const LoopView& loop : nest.loops()) {
        if (!loop.isInnermost || loop.blocks.size() == 1 || function.blocks[loop.header].isRare ||
            instructionCount(function, loop.blocks) > maxGuardedLoopSize)
            continue;
        if (!definitions) definitions.emplace(function);
        hoistTestedValues(loop, *definitions);
        outcome =
            std::max(outcome, unswitchOnce(function, loop, findGuards(nest, loop, *definitions), round));
    }
    if (definitions) sweep(function);
    return outcome;
}

bool hasOnlyInside(const LoopView& outer, const LoopView& inner) {
    return std::ranges::all_of(outer.blocks,
                               [&](BlockId id) { return outer.owns(id) || inner.contains(id); });
}

/// An inner loop is entered by a test such as `0 < n`. Without it, the loop around has no branch of its own,
/// as loop-interchange and unroll-and-jam need. The copy for when the test fails is small, as it lacks the
/// inner loop.
bool unswitchEntryTests(Function& function) {
    const LoopNest nest(function);
    if (nest.loops().size() < 2) return false;
    const LoopTree tree(nest);
    const Definitions definitions(function);
    bool changed = false;
    for (const LoopView& inner : nest.loops()) {
        const LoopView* outer = inner.isInnermost ? tree.parent(inner) : nullptr;
        const auto entries = nest.graph().predecessors(inner.preheader);
        if (!outer || entries.size() != 1 || !hasOnlyInside(*outer, inner) ||
            function.blocks[inner.header].isRare ||
            instructionCount(function, outer->blocks) > maxLoopSizes[0] || outer->hasCalls(function))
            continue;
        const Block& test = function.blocks[entries[0]];
        const std::optional<bool> answer = answerOnEdge(test, inner.preheader);
        const Induction induction(*outer, definitions);
        if (!answer || !isInteger(test.terminator().type)) continue;
        const Comparison enters = comparisonOf(test.terminator()).giving(*answer);
        const std::optional<ExitTest> exit = Induction(inner, definitions).exitTest();
        if (!exit || !induction.isInvariant(enters.a) || !induction.isInvariant(enters.b) ||
            (enters.a != exit->limit && enters.b != exit->limit))
            continue;
        LoopFork fork(function, *outer);
        fork.require(enters);
        foldBranch(function.blocks[fork.copyOf(entries[0])], *answer);
        foldBranch(function.blocks[entries[0]], !*answer);
        for (BlockId id : outer->blocks) function.blocks[id].isRare = true;
        changed = true;
    }
    return changed;
}

} // namespace

void unswitchLoops(Function& function, const Tidier& tidier) {
    if (unswitchEntryTests(function)) {
        rebuildSsa(function);
        tidier.run("simplify-cfg");
    }
    for (std::size_t round = 0; round < std::size(maxLoopSizes); ++round) {
        const Outcome outcome = runRound(function, round);
        if (outcome != Outcome::Unchanged) rebuildSsa(function);
        if (outcome != Outcome::MayHaveMore) return;
    }
}

} // namespace floorc::opt
