// Changes to the control-flow graph that keep the phis in step.
//
// Copied blocks assign the same variables as their originals. The function then still means what it should,
// but is no longer in SSA form, so a pass that copies ends with `rebuildSsa`. That one repair is all that
// rotation, unrolling, unswitching and threading need.
#pragma once

#include "opt/analysis/comparison.h"

#include <span>
#include <vector>

namespace floorc::opt {

struct Edge {
    BlockId from;
    BlockId to;
};

/// Ends a block with a jump. Phis that it no longer reaches keep a stale input until `dropUnreachable`.
void jumpTo(Block& block, BlockId target);
/// Replaces a Branch by a jump to the side that `answer` takes.
void foldBranch(Block& block, bool answer);

void replaceSuccessor(Block& block, BlockId old, BlockId replacement);
void renamePredecessor(Block& block, BlockId old, BlockId replacement);

/// Puts a new block on the edge.
BlockId splitEdge(Function& function, BlockId from, BlockId to);
/// The same for many different edges, reading each phi only once. Gives the new blocks in the same order.
std::vector<BlockId> splitEdges(Function& function, std::span<const Edge> edges);
enum class BackEdges : bool { Keep, Split };
/// Gives code that is needed on just one edge into a phi somewhere to go.
void splitEdgesIntoPhis(Function& function, BackEdges backEdges);
/// Leads several edges into `to` through one new block.
BlockId joinEdges(Function& function, std::span<const BlockId> sources, BlockId to);
/// Moves a block's instructions from `index` on, and its edges, to a new block. The first is left unfinished.
BlockId splitBlock(Function& function, BlockId block, std::size_t index);

/// Copies blocks, giving the copies in the same order. Edges among them lead to the copies and other edges to
/// where they did. Nothing leads into the copies yet.
std::vector<BlockId> copyBlocks(Function& function, std::span<const BlockId> blocks);
/// Moves an edge from a block to a copy of it, or from one copy to another.
void moveEdge(Function& function, BlockId from, BlockId old, BlockId twin);

/// `block` ends in a jump. Makes it go on only if `test` holds, and to `otherwise`, which has no phis, if
/// not. Gives the new block that now holds the jump.
BlockId addGuard(Function& function, BlockId block, const Comparison& test, BlockId otherwise);

/// Drops unreachable blocks and stale phi inputs, and numbers the blocks in reverse postorder.
void dropUnreachable(Function& function);

} // namespace floorc::opt
