// A function's loops, put into the shape that the loop passes expect: each is entered from one block that
// does nothing else, its preheader, and has one back edge, from its latch.
#pragma once

#include "opt/analysis/comparison.h"
#include "opt/analysis/definitions.h"
#include "opt/support/edges.h"
#include "tac/flow.h"

#include <vector>

namespace floorc::opt {

/// False if the function certainly has no loop. It is much cheaper than a LoopNest.
bool mayHaveLoops(const Function& function);

/// One loop, as it was when its LoopNest was made.
class LoopView {
public:
    LoopView(const Loops& loops, LoopId id, BlockId preheader)
        : preheader(preheader), header(loops[id].header), latch(loops[id].latches[0]),
          blocks(loops.blocks(id)), isInnermost(loops[id].isInnermost), loops_(loops), id_(id) {}

    bool contains(BlockId block) const { return loops_.contains(id_, block); }
    /// In this loop, and not in one inside it.
    bool owns(BlockId block) const { return contains(block) && loops_.of(block) == id_; }
    std::size_t positionOf(BlockId block) const;
    std::vector<Edge> exits(const Function& function) const;
    bool hasCalls(const Function& function) const;

    const BlockId preheader;
    const BlockId header;
    const BlockId latch;
    /// The header first, and each block before its successors but for back edges.
    const std::span<const BlockId> blocks;
    const bool isInnermost;

private:
    const Loops& loops_;
    LoopId id_;
};

class LoopNest {
public:
    explicit LoopNest(Function& function);
    LoopNest(const LoopNest&) = delete;
    LoopNest& operator=(const LoopNest&) = delete;

    /// Inner loops first. Loops with many levels inside them are left out: they run too seldom to matter, and
    /// scanning each would be quadratic.
    const std::vector<LoopView>& loops() const { return views_; }
    const FlowGraph& graph() const { return flow_.graph(); }
    const Dominators& dominators() const { return flow_.dominators(); }

    /// Every iteration of the loop that goes round again runs this block.
    bool runsEveryIteration(const LoopView& loop, BlockId block) const {
        return loop.contains(block) && dominators().dominates(block, loop.latch);
    }

private:
    BlockList entries(LoopId loop) const;
    bool normalise(Function& function) const;

    Flow flow_;
    std::vector<LoopView> views_;
};

/// A loop and a copy of it. At first the copy is always taken; each `require` adds a condition for that.
class LoopFork {
public:
    LoopFork(Function& function, const LoopView& loop);

    void require(const Comparison& test);
    /// The copy of one of the loop's blocks.
    BlockId copyOf(BlockId block) const { return copies_[loop_.positionOf(block)]; }
    const std::vector<BlockId>& copies() const { return copies_; }
    /// The preheaders of the copy and of the original.
    BlockId copyEntry() const { return copyEntry_; }
    BlockId originalEntry() const { return originalEntry_; }

private:
    Function& function_;
    const LoopView& loop_;
    std::vector<BlockId> copies_;
    BlockId copyEntry_;
    BlockId originalEntry_;
};

} // namespace floorc::opt
