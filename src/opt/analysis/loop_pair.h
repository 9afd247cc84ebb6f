// A loop with one other inside it, whose iterations together make a rectangle, and the dependence test that
// says whether the rectangle may be walked in another order.
#pragma once

#include "opt/analysis/alias_analysis.h"
#include "opt/analysis/induction.h"

namespace floorc::opt {

struct LoopPair {
    const LoopView* outer = nullptr;
    const LoopView* inner = nullptr;
    ExitTest outerTest;
    ExitTest innerTest;
    /// The outer loop's own blocks, which run straight through, before and after the inner loop.
    std::vector<BlockId> before{};
    std::vector<BlockId> after{};
};

/// The pairs that only compute, load and store, and whose counters step by one.
std::vector<LoopPair> findLoopPairs(const LoopNest& nest, const Definitions& definitions);

/// How far an index moves when a counter goes up by one: `factor`, times `scale` if there is one.
struct Stride {
    std::int64_t factor = 0;
    Operand scale{};

    bool isZero() const { return factor == 0; }
    bool isUnit() const { return !scale && (factor == 1 || factor == -1); }
};

struct Strides {
    Stride outer{};
    Stride inner{};
};

class Dependences {
public:
    struct Reference {
        BlockId block;
        bool isStore = false;
        Access access;
        /// None unless the address is linear in the two counters.
        std::optional<Strides> strides;
    };

    Dependences(const LoopNest& nest, const LoopPair& pair, const Definitions& definitions,
                const Memory& memory);

    const std::vector<Reference>& references() const { return references_; }
    /// What must hold on entry for an iteration of the outer loop to overtake an earlier one, so long as it
    /// stays behind it in the inner loop. None if that may change a result in any case.
    std::optional<std::vector<Comparison>> conditionsToReorder() const;

private:
    std::optional<Strides> stridesOf(Operand index, int depth) const;
    bool keepOrder(const Reference& a, const Reference& b) const;
    bool isIndependent(const Reference& store, const Reference& other,
                       std::vector<Comparison>& conditions) const;

    const LoopNest& nest_;
    const LoopPair& pair_;
    const Definitions& definitions_;
    std::vector<Reference> references_;
};

} // namespace floorc::opt
