// The branches in a loop whose answers can be known ahead: those on invariant values, and those that compare
// the loop's counter with one. Many are edge guards, such as `x + 1 < width`, which give one answer on all
// but a few iterations.
#pragma once

#include "opt/analysis/induction.h"

namespace floorc::opt {

struct Guard {
    /// The branch ends this block.
    BlockId block;
    /// What leads to successor 0. Only `a` may vary.
    Comparison test;
    /// How `a` changes on each iteration: by 1, by -1, or not at all.
    int slope = 0;
    /// For an edge guard, the answer that it gives away from the edge.
    std::optional<bool> usualAnswer{};
};

/// Guards that vary are found only in a loop that counts by ones. The exit test is not among them.
std::vector<Guard> findGuards(const LoopNest& nest, const LoopView& loop, const Definitions& definitions);

/// Moves to the preheader the invariant arithmetic that a loop's branches and checks use. Full unrolling
/// leaves such arithmetic, as `x + dx` becomes `x + 1`. The function needs a `sweep` afterwards.
void hoistTestedValues(const LoopView& loop, Definitions& definitions);

} // namespace floorc::opt
