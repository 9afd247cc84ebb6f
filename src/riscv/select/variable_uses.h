// A look at how a function uses its variables, taken before selecting its instructions.
#pragma once

#include "tac/flow_graph.h"

#include <optional>

namespace floorc::riscv {

struct VariableUse {
    /// It lives in the frame. In a function that is not optimised, that is every variable but the
    /// temporaries that are assigned once and read only later in the same block.
    bool inFrame = false;
    /// It is only the address of loads and stores, at offsets within these bounds, so a constant that is
    /// added to make it can go into those offsets.
    bool isOnlyAddress = true;
    std::int64_t lowestOffset = 0;
    std::int64_t highestOffset = 0;
    /// Something reads more than its low 32 bits.
    bool isReadWhole = false;
};

IdVector<tac::VarId, VariableUse> findUses(const tac::Function& function, const tac::FlowGraph& graph);

/// The number of bytes that an instruction adds to an address, if it is a constant and small.
std::optional<std::int64_t> smallDisplacement(const tac::Instruction& instruction);

} // namespace floorc::riscv
