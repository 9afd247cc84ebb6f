// The back end's passes over one function, in the order that they run. Each has a file of its own, which
// explains it.
#pragma once

#include "riscv/block_frequency.h"
#include "riscv/data_layout.h"

#include <optional>

namespace floorc::opt {
class AliasAnalysis;
}

namespace floorc::riscv {

/// What a function's callers can know of it, once it has been compiled.
struct Callee {
    RegisterSet clobbers = callerSaved;
    bool mayReturn = true;
};

/// What the functions of one program share.
struct Program {
    const tac::Module& module;
    Target target;
    /// A debugger must be able to find every caller.
    bool isDebugged;
    bool favoursSize;
    DataLayout data;
    IdVector<tac::FunctionId, std::optional<Callee>> callees;
    /// Null in a program that is not optimised for speed.
    const opt::AliasAnalysis* aliasing = nullptr;
};

struct Allocation;

Function selectInstructions(const Program& program, tac::FunctionId id);

// For optimised functions only.
void duplicateReturns(Function& function);
void formTailCalls(Function& function, tac::FunctionId self);
void delayIncrements(Function& function, const ControlFlow& flow);
void placeConstants(Function& function, const ControlFlow& flow);
void scheduleInstructions(Function& function, const ControlFlow& flow);
Allocation allocateRegisters(Function& function, const ControlFlow& flow);

/// For the others, in which no virtual register outlives its block.
Allocation allocateLocally(Function& function);

/// Leaves only physical registers, and no edge copies or transfers.
void applyAllocation(Function& function, const Allocation& allocation);
void buildFrame(Function& function, const Program& program);

/// Both give the order to write the blocks in.
std::vector<BlockId> layOutBlocks(Function& function);
std::vector<BlockId> sourceOrder(const Function& function);

FlatCode flatten(Function& function, const std::vector<BlockId>& order, const DataLayout& data);
void relaxBranches(FlatCode& flat, Target target);

} // namespace floorc::riscv
