// Variables whose value after any number of iterations has a formula: those to which each iteration adds
// invariants, and values that are linear in a counter, and those that it doubles or halves.
#pragma once

#include "opt/analysis/induction.h"

#include <optional>
#include <vector>

namespace floorc::opt {

struct Recurrence {
    struct Term {
        Operand value;
        bool isSubtracted = false;
    };

    Operand start;
    /// What each iteration adds.
    std::vector<Term> terms{};
    /// Or else each iteration shifts it by so many bits. The shift is Shl, Sar, or Div for one toward zero.
    Op shift = Op::Shl;
    int bits = 0;

    /// Code for the variable's value after `count` iterations. The count is unsigned, and has the same type.
    Operand valueAfter(Operand count, const Induction& induction, Emitter& emit) const;
};

/// `variable` is a phi of the loop's header.
std::optional<Recurrence> findRecurrence(Operand variable, const LoopView& loop,
                                         const Definitions& definitions);

} // namespace floorc::opt
