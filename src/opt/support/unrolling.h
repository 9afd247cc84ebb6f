#pragma once

#include "opt/analysis/loop_nest.h"

namespace floorc::opt {

/// Copies of a loop's body that run one after the other with no test between them.
struct Chain {
    BlockId header;
    /// Its back edge still leads to the last copy's own header, `lastHeader`.
    BlockId latch;
    BlockId lastHeader;
};

/// The latch must be one with an ExitTest. Nothing leads into the chain yet.
Chain chainCopies(Function& function, const LoopView& loop, std::int64_t count);

} // namespace floorc::opt
