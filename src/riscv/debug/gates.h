// Lets a debugger find the program's frames from inside the runtime's assembly. It needs that after every
// instruction while it watches a local variable, and drops the watchpoint if it cannot.
//
// The assembly does not describe its frames, and some of it even changes stacks. So the program calls each
// primitive through a gate, which notes the caller's registers in a fixed place, and one description for all
// of the assembly says to look there. No primitive calls another through a gate, so one place is enough.
#pragma once

#include "riscv/emit/labels.h"

namespace floorc::riscv {

/// Changes each primitive's label to its gate's, and returns the assembly to put after the program's.
std::string addGates(const tac::Module& module, Labels& labels);

} // namespace floorc::riscv
