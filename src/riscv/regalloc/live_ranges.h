// Live ranges. A value is live where some path leads on to a use of it. For each virtual register, this finds
// the stretches of the function where it is live, and its uses and definitions. Positions are numbered in an
// order of the blocks that keeps each loop together.
//
//     2: li  a, 1
//     4: li  b, 2                 =>    a: [3, 7)
//     6: add c, a, b                    b: [5, 7)
//
// Liveness is a backward data-flow problem. Its lattice is, for each value and block, "dead" below "live",
// and paths join by "or". In SSA form it needs no iteration: a walk back from a value's uses to its one
// definition marks every block in between (Brandner and others, 2011).
//
// Then copies are coalesced, the most frequent first: if the two sides of a copy are never live together,
// they become one range, and the copy needs no move.
// Needs: SSA form, loops and block frequencies. Keeps: the code.
#pragma once

#include "riscv/block_frequency.h"
#include "riscv/regalloc/allocation.h"

namespace floorc::riscv {

/// From `from` up to, but not including, `to`.
struct Segment {
    Position from;
    Position to;
};
using Segments = SmallVector<Segment, 1>;

/// Adds a segment after all the others, joining it to the last if they touch.
void extend(Segments& segments, Segment segment);

/// A use or a definition of a value. Its cost is what spilling the value would add there.
struct Occurrence {
    Position position;
    float cost;
    /// Set if the value is only moved here, to or from this register, which is then the best to share.
    Reg partner{};
    Position partnerPosition = 0;
};

struct LiveRange {
    /// In order. Empty for a register that is not used, or that was coalesced with another.
    Segments segments{};
    SmallVector<Occurrence, 3> occurrences{};
    /// Where it is defined, or 0 if that is in several places.
    Position definition = 0;
};

class LiveRanges {
public:
    /// Sets the allocation's block starts. Registers that a copy connects are coalesced if they are never
    /// live together, which the allocation's parts record.
    LiveRanges(Function& function, const ControlFlow& flow, Allocation& allocation);

    IdVector<Reg, LiveRange> ranges;

    Position size() const { return 2 * static_cast<Position>(blockAt_.size()); }
    BlockId blockAt(Position position) const { return blockAt_[position / 2]; }
    Position startOf(BlockId block) const { return allocation_.blockStarts[block]; }
    Position endOf(BlockId block) const {
        return readPosition(startOf(block), function_.blocks[block].code.size());
    }

private:
    struct Copy {
        float frequency;
        Reg result;
        Reg value;
        Position arriving;
    };

    void findOccurrences(BlockId id);
    void noteCopy(BlockId from, const EdgeCopy& copy);
    void use(Reg reg, Occurrence occurrence);
    void define(Reg reg, Occurrence occurrence);
    float lengthOfConstant(Reg reg) const;
    bool findSegments(Reg reg);
    void coalesce(Reg a, Reg b);
    void preventSwap(const Copy& copy);

    Function& function_;
    const ControlFlow& flow_;
    Allocation& allocation_;
    std::vector<BlockId> blockAt_;
    std::vector<Copy> copies_;

    // For findSegments.
    IdVector<BlockId, Position> liveUntil_;
    std::vector<BlockId> liveIn_;
    std::int64_t budget_ = 0;
};

} // namespace floorc::riscv
