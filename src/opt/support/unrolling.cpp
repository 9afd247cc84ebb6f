// Chains copies of a loop's body, for both of the passes that unroll.
#include "opt/support/unrolling.h"

#include "opt/support/edges.h"

namespace floorc::opt {

Chain chainCopies(Function& function, const LoopView& loop, std::int64_t count) {
    const std::size_t latchPosition = loop.positionOf(loop.latch);
    Chain chain;
    for (std::int64_t i = 0; i < count; ++i) {
        const std::vector<BlockId> copies = copyBlocks(function, loop.blocks);
        if (i == 0) {
            chain.header = copies[0];
        } else {
            jumpTo(function.blocks[chain.latch], chain.lastHeader);
            moveEdge(function, chain.latch, chain.lastHeader, copies[0]);
        }
        chain.lastHeader = copies[0];
        chain.latch = copies[latchPosition];
    }
    return chain;
}

} // namespace floorc::opt
