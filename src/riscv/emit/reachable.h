// Finds what a program's machine code really uses. A file for RARS is meant to be read, and holds nothing
// else. This cannot be done sooner: whether a function checks the stack, and so needs the routine and the
// text that report an overflow, is only known once its frame is.
#pragma once

#include "riscv/machine.h"

namespace floorc::riscv {

struct Reachable {
    std::vector<bool> functions;
    std::vector<bool> globals;

    bool has(tac::FunctionId id) const { return functions[id.index()]; }
    bool has(tac::GlobalId id) const { return globals[id.index()]; }
    bool operator==(const Reachable&) const = default;
};

/// All of the module.
Reachable everything(const tac::Module& module);

/// What the start-up code leads to.
Reachable findReachable(const tac::Module& module, const IdVector<tac::FunctionId, FlatCode>& code);

} // namespace floorc::riscv
