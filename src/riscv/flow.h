// What the back end wants to know about a function's control flow: its loops, a guess at how often each
// block runs, and the part of it that needs a stack frame.
#pragma once

#include "riscv/machine.h"
#include "tac/loops.h"

namespace floorc::riscv {

using tac::LoopId;
using BlockSet = IdVector<BlockId, bool>;

tac::FlowGraph graphOf(const Function& function);

struct Flow {
    /// Also sets each block's frequency, takenShare, isCold and rank.
    explicit Flow(Function& function);

    tac::FlowGraph graph;
    tac::Dominators dominators;
    tac::Loops loops;
    /// How often each loop is entered.
    IdVector<LoopId, float> entries;
};

/// The blocks that run with a frame, given those that need one. A path that can return without meeting any
/// of those stays outside, and no path enters twice. If the frame is addressed, no path leaves either.
BlockSet framedRegion(const Function& function, const tac::FlowGraph& graph,
                      const std::vector<BlockId>& needy);

} // namespace floorc::riscv
