// Which loop is directly inside which, and what that says about how often each runs.
#pragma once

#include "opt/analysis/loop_nest.h"

namespace floorc::opt {

class LoopTree {
public:
    explicit LoopTree(const LoopNest& nest);

    /// The loop directly around this one, or null.
    const LoopView* parent(const LoopView& loop) const { return owners_[loop.preheader]; }
    /// Whether the loop is entered only a few times in the whole run of the program.
    bool isSeldomEntered(const LoopView& loop, const Definitions& definitions) const;

private:
    IdVector<BlockId, const LoopView*> owners_;
};

} // namespace floorc::opt
