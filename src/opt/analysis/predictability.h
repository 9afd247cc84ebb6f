// A guess, from the code alone, at how often a core's branch predictor is wrong about a branch. A predictor
// learns tests on counters, and tests that nearly always give one answer. It cannot learn a test on data that
// may go either way. The rules are in the manner of Ball and Larus (1993).
#pragma once

#include "opt/analysis/comparison.h"
#include "opt/analysis/definitions.h"
#include "tac/loops.h"

namespace floorc::opt {

enum class Pattern : std::uint8_t {
    Regular, ///< It follows counters and invariants, or guards against what should not happen.
    Skewed,  ///< It mostly goes one way, as equality with one value or a running maximum does.
    Unknown, ///< It compares data with a fixed value, which may or may not lie in the middle.
    Random,  ///< It compares data with other data, or tests a bit.
};

/// How many of a hundred runs of such a branch are taken to be mispredicted.
constexpr int mispredictionsPerHundred(Pattern pattern) {
    constexpr int rates[] = {0, 10, 20, 33};
    return rates[static_cast<unsigned>(pattern)];
}

class Predictability {
public:
    Predictability(const Definitions& definitions, const Loops& loops)
        : definitions_(definitions), function_(definitions.function()), loops_(loops) {}

    /// Of the branch that ends `block`. Its two sides meet at `join`, whose phis show what the test is for.
    Pattern of(BlockId block, BlockId join) const;

private:
    Pattern ofTest(Comparison test, LoopId loop, BlockId join) const;
    Pattern againstFixedValue(const Comparison& test, BlockId join) const;
    bool isData(Operand value, LoopId loop, int depth) const;
    bool isFewBits(Operand value, int depth) const;
    bool isRecord(Operand value, BlockId join) const;
    bool isChosenAt(Operand value, BlockId join) const;

    const Definitions& definitions_;
    const Function& function_;
    const Loops& loops_;
};

} // namespace floorc::opt
