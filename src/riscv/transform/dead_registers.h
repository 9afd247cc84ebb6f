// Clearing dead registers. The garbage collector takes whatever a callee-saved register holds for a root,
// even after its last use. If that is a dropped node of a queue, every later node stays alive with it. So a
// register that the function has written and will not read again is set to 0 before anything that may go on
// allocating for a long time: a loop that allocates, or a call that leads to one.
//
//           s4 = the first node                   s4 = the first node
//           ...                          =>       ...
//                                                 li s4, 0
//     loop: call allocate                   loop: call allocate
//
// It solves two data-flow problems: which registers are live (backward), and which may have been written
// (forward). The lattice of each is the sets of registers: they start empty, and paths join by union.
// Needs: physical registers, and no frame yet. Keeps: both. It may split edges.
#pragma once

#include "riscv/regalloc/allocation.h"

namespace floorc::riscv {

class DeadRegisters {
public:
    explicit DeadRegisters(const tac::Module& module);

    /// The registers that a `keep` names. Ask before the allocation is applied, which removes the keeps.
    static RegisterSet keptIn(const Function& function, const Allocation& allocation);

    void clear(Function& function, tac::FunctionId id, RegisterSet kept) const;

private:
    using FunctionSet = IdVector<tac::FunctionId, bool>;

    bool calls(const Instruction& instruction, const FunctionSet& functions) const;
    void addCallers(FunctionSet& functions) const;

    const tac::Module& module_;
    /// Stands for the callee of every call through a table, and calls each function that is in one.
    tac::FunctionId unknown_;
    IdVector<tac::FunctionId, std::vector<tac::FunctionId>> callers_;
    FunctionSet mayCollect_;
    FunctionSet mayCollectForLong_;
};

} // namespace floorc::riscv
