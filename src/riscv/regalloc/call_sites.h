// The calls of a function as register allocation sees them: which of them a value lives through, and what
// they do to the registers.
#pragma once

#include "riscv/regalloc/live_ranges.h"
#include "riscv/regalloc/register_map.h"

namespace floorc::riscv {

class CallSites {
public:
    struct Site {
        Position position;
        RegisterSet clobbers;
        /// Of all the calls before this one.
        double frequencyBefore = 0;
    };
    struct Crossed {
        RegisterSet clobbers = 0;
        float frequency = 0;
    };

    CallSites(const Function& function, const ControlFlow& flow, const LiveRanges& live);

    /// The calls that a segment is live after.
    std::span<const Site> within(Segment segment) const;
    Crossed crossedBy(const Segments& segments) const;

    /// The blocks that will have a frame on account of the calls. Empty if that is all of them, or none.
    const BlockSet& framed() const { return framed_; }
    float prologueFrequency() const { return prologueFrequency_; }

private:
    void findFramed(const Function& function, const ControlFlow& flow, const std::vector<BlockId>& calling);

    /// With one more after the last.
    std::vector<Site> sites_;
    /// By the sites' indexes.
    RegisterMap clobbered_;
    BlockSet framed_;
    float prologueFrequency_ = 1;
};

} // namespace floorc::riscv
