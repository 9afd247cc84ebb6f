// Block frequency estimation, after Wu and Larus (1994) but simpler. Later passes need to know which code
// runs most, so this guesses how often each block runs for one call of its function. Every loop is taken to
// have 8 iterations, and what enters a loop is shared among its exits. A path that can only end the program
// is cold: it almost never runs.
//
//     entry: ...                        entry: 1
//     loop:  ...                  =>    loop:  8
//            blt i, n, loop
//     exit:  ret                        exit:  1
//
// Needs: selected instructions. Keeps: all the code; it only notes its guesses in the blocks.
#pragma once

#include "riscv/machine.h"
#include "tac/loops.h"

namespace floorc::riscv {

using tac::LoopId;

/// A function's flow graph, and what is known about it. It holds for as long as no edge changes.
struct ControlFlow {
    explicit ControlFlow(const Function& function);

    tac::FlowGraph graph;
    tac::Dominators dominators;
    tac::Loops loops;
    /// How often each loop is entered, once the frequencies are estimated.
    IdVector<LoopId, float> entries;
};

/// Sets each block's frequency, takenShare, isCold and rank, and each loop's entries.
void estimateFrequencies(Function& function, ControlFlow& flow);

} // namespace floorc::riscv
