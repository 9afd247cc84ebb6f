// Finds the blocks where a variable needs a phi: the iterated dominance frontier of its assignments (Cytron
// and others, 1991).
//
// That set can be most of the function for a variable that lives in one small loop. Leaving out the blocks
// where the variable is dead cures that, but finding them is as dear for a variable that lives long. Either
// alone would be quadratic on some ordinary function, so the two take turns, and the first to finish decides.
#pragma once

#include "opt/support/lists.h"
#include "tac/dominators.h"

#include <optional>
#include <span>
#include <vector>

namespace floorc::opt {

class PhiPlacer {
public:
    using Blocks = Lists<tac::VarId, tac::BlockId>::Range;

    /// This and `place` together take about `allowance` steps at most.
    PhiPlacer(const tac::FlowGraph& graph, const tac::Dominators& dominators, std::size_t allowance);

    /// For a variable that the `assigning` blocks assign, and whose value on entry the `reading` ones may
    /// read. The answer may include blocks where it is dead, and lasts until the next call. There is
    /// none if the allowance runs out.
    std::optional<std::span<const tac::BlockId>> place(Blocks assigning, Blocks reading);
    /// Replaces what is left of the allowance.
    void allow(std::size_t steps) { allowance_ = steps; }

private:
    enum class Pruning : bool { None, ByLiveness };
    /// A mark holds if it equals `search_`, so that none need be cleared.
    struct Marks {
        std::uint32_t assigns = 0;
        std::uint32_t isLive = 0;
        std::uint32_t hasPhi = 0;
    };

    /// False if the allowance runs out.
    bool findFrontiers(const tac::Dominators& dominators);
    // These give false if they would take more than so many steps.
    bool findJoins(Blocks assigning, Pruning pruning, std::size_t steps);
    bool findLiveness(Blocks assigning, Blocks reading, std::size_t steps);
    void spend(std::size_t steps);

    const tac::FlowGraph& graph_;
    std::size_t allowance_;
    Lists<tac::BlockId, tac::BlockId> frontiers_;
    IdVector<tac::BlockId, Marks> marks_;
    bool hasFrontiers_ = false;
    std::uint32_t search_ = 0;
    std::vector<tac::BlockId> work_;
    std::vector<tac::BlockId> joins_;
};

} // namespace floorc::opt
