// What a loop does to memory, and which of its accesses could be made before it instead.
#pragma once

#include "opt/analysis/alias_analysis.h"
#include "opt/analysis/loop_nest.h"
#include "opt/support/lists.h"

namespace floorc::opt {

class LoopMemory {
public:
    struct Site {
        BlockId block;
        std::size_t index;
        bool isStore;
        Access access;
    };

    LoopMemory(const LoopView& loop, const Definitions& definitions, const Memory& memory);

    /// The first few dozen loads and stores. The rest are known only by their effects.
    const std::vector<Site>& sites() const { return sites_; }
    bool mayWrite(const Locations& locations) const;
    /// These take an access whose address is invariant.
    bool mayWrite(const Access& access) const;
    /// Nothing in the loop touches this memory but the sites with the very same address.
    bool isOnlyWayTo(const Access& access) const;

private:
    std::vector<Site> sites_;
    Effects others_;
};

/// Finds where a loop's first iteration is sure to get, whatever the values: up to its first exit, check,
/// call or inner loop. Give it the loop's blocks and their instructions in order.
class FirstIteration {
public:
    FirstIteration(const LoopNest& nest, const LoopView& loop) : nest_(nest), loop_(loop) {}

    bool reaches(BlockId block) const { return !mayHaveStopped_ && nest_.runsEveryIteration(loop_, block); }
    void step(BlockId block, const Instruction& instruction);

private:
    const LoopNest& nest_;
    const LoopView& loop_;
    bool mayHaveStopped_ = false;
};

/// Knows addresses to be valid from their being fixed, or from accesses that the function has already made.
class ValidAddresses {
public:
    ValidAddresses(const Module& module, const Function& function, const Dominators& dominators);

    /// Whether a load or store could be made at the end of `block` without a fault.
    bool isValid(const Instruction& instruction, BlockId block) const;

private:
    struct Evidence {
        BlockId block;
        std::int32_t offset;
        Type type;
    };

    const Module& module_;
    const Function& function_;
    const Dominators& dominators_;
    Lists<VarId, Evidence> evidence_;
};

} // namespace floorc::opt
