// Induction variables: values that change by the same step on every iteration of a loop.
#pragma once

#include "opt/analysis/loop_nest.h"

#include <optional>

namespace floorc::opt {

/// A header phi that is `start` on entry and `next = value + step` after each iteration. The step is
/// invariant.
struct Counter {
    Operand value;
    Operand start;
    Operand step;
    Operand next;
};

/// The latch goes round again while `counter.next condition limit`, and leaves the loop otherwise.
struct ExitTest {
    Counter counter;
    /// Lt, Le, Gt or Ge. A constant step goes toward the limit.
    Condition condition;
    Operand limit;
    BlockId exit;

    bool countsUp() const { return condition == Condition::Lt || condition == Condition::Le; }
    bool isStrict() const { return condition == Condition::Lt || condition == Condition::Gt; }
    bool hasUnitStep() const { return counter.step.isInteger(countsUp() ? 1 : -1); }
    /// Holds if the loop was entered as a `while` loop is, by passing its test.
    Comparison onEntry() const { return {condition, counter.start, limit}; }
    /// The counter's furthest value that passes the test.
    Operand lastValue(Emitter& emit) const;
    /// The number of iterations, if constants give it and the counter does not wrap.
    std::optional<std::int64_t> tripCount() const;
};

/// A value that is `counter * factor + something invariant`, in wrapping arithmetic.
struct Linear {
    Counter counter;
    /// None if it is not a constant.
    std::optional<std::int64_t> factor;
    /// How many instructions compute it from the counter.
    int cost = 0;
};

class Induction {
public:
    Induction(const LoopView& loop, const Definitions& definitions)
        : loop_(loop), definitions_(definitions) {}

    bool isInvariant(Operand value) const { return !loop_.contains(definitions_.block(value)); }
    std::optional<Counter> counter(Operand value) const;
    std::optional<ExitTest> exitTest() const;
    std::optional<Linear> linear(Operand value) const;

    /// Code for what a linear value is when its counter is `at`.
    Operand valueAt(Operand value, Operand at, Emitter& emit) const;
    /// Code for how much a linear value changes on each iteration.
    Operand stepOf(Operand value, Emitter& emit) const;

private:
    /// One instruction on the way from a counter to a linear value.
    struct Link {
        Op op;
        Operand varying;
        Operand invariant;
        bool invariantFirst;
    };
    std::optional<Link> link(Operand value) const;

    const LoopView& loop_;
    const Definitions& definitions_;
};

} // namespace floorc::opt
