// Shrink wrapping finds the part of a function that must run with a stack frame, so that a path that needs
// none pays nothing. frame.cpp puts the prologue and the epilogue on the edges around that part, and the
// register allocator asks for it earlier, to keep callee-saved registers inside it.
#pragma once

#include "riscv/machine.h"

namespace floorc::riscv {

/// The blocks that run with a frame, given those that need one. A path that can return without meeting any
/// of those stays outside, and no path enters twice. If the frame is addressed, no path leaves either.
BlockSet framedRegion(const Function& function, const tac::FlowGraph& graph,
                      const std::vector<BlockId>& needingFrame);

} // namespace floorc::riscv
