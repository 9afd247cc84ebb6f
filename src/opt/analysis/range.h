// Interval arithmetic for wrapping integers.
#pragma once

#include "opt/analysis/comparison.h"

#include <algorithm>
#include <optional>

namespace floorc::opt {

/// The signed values from `low` to `high`. It starts empty.
struct Range {
    std::int64_t low = INT64_MAX;
    std::int64_t high = INT64_MIN;

    static Range all(Type type) {
        return type == Type::I32 ? Range{INT32_MIN, INT32_MAX} : Range{INT64_MIN, INT64_MAX};
    }

    bool isEmpty() const { return low > high; }
    bool contains(Range other) const { return other.isEmpty() || (low <= other.low && other.high <= high); }
    Range operator|(Range other) const { return {std::min(low, other.low), std::max(high, other.high)}; }
    Range operator&(Range other) const { return {std::max(low, other.low), std::min(high, other.high)}; }
};

/// The range of an arithmetic operation's result, or none if it may wrap or nothing is known.
std::optional<Range> resultRange(Op op, Type type, Range a, Range b);

/// The part of a for which `a condition b` can hold.
Range narrowed(Range a, Condition condition, Range b);

} // namespace floorc::opt
