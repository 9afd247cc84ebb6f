// Live ranges: for each virtual register, the stretches of the function where its value is still wanted,
// and the places that mention it. Blocks are numbered in an order that keeps each loop together.
#pragma once

#include "riscv/allocation.h"
#include "riscv/flow.h"

namespace floorc::riscv {

/// From `from` up to, but not including, `to`.
struct Segment {
    Position from;
    Position to;
};
using Segments = SmallVector<Segment, 1>;

/// Adds a segment after all the others, joining it to the last if they touch.
void extend(Segments& segments, Segment segment);

/// A place where keeping the value out of a register would cost something.
struct Mention {
    Position position;
    float cost;
    /// Set if the value is only moved here, to or from this register, which is then the best to share.
    Reg partner{};
    Position partnerPosition = 0;
};

struct LiveRange {
    /// In order. Empty for a register that is not used, or that was joined with another.
    Segments segments{};
    SmallVector<Mention, 3> mentions{};
    /// Where it is defined, or 0 if that is in several places.
    Position definition = 0;
};

class LiveRanges {
public:
    /// Sets the allocation's block starts. Registers that a copy connects are joined if they are never live
    /// together, which the allocation's parts record.
    LiveRanges(Function& function, const Flow& flow, Allocation& allocation);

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

    void findMentions(BlockId id);
    void noteCopy(BlockId from, const EdgeCopy& copy);
    void mention(Reg reg, Mention mention);
    void define(Reg reg, Mention mention);
    float lengthOfConstant(Reg reg) const;
    bool findSegments(Reg reg);
    void join(Reg a, Reg b);
    void preventSwap(const Copy& copy);

    Function& function_;
    const Flow& flow_;
    Allocation& allocation_;
    std::vector<BlockId> blockAt_;
    std::vector<Copy> copies_;

    // For findSegments.
    IdVector<BlockId, Position> liveUntil_;
    std::vector<BlockId> liveIn_;
    std::int64_t budget_ = 0;
};

} // namespace floorc::riscv
