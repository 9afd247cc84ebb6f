// Gives each variable a cell of its function's frame. Temporaries that live within one block share cells,
// which keeps unoptimised frames small enough for deep recursion.
#pragma once

#include "interp/program.h"

namespace floorc::interp {

struct Cells {
    IdVector<tac::VarId, Place> ofVariable;
    /// The first cell that no variable has.
    Place end = firstParameterCell;
};

Cells assignCells(const tac::Function& function);

} // namespace floorc::interp
