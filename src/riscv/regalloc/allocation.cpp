#include "riscv/regalloc/allocation.h"

#include <algorithm>

namespace floorc::riscv {

Allocation::Allocation(const Function& function)
    : placements(function.registers.size()), blockStarts(function.blocks.size()) {
    for (Reg reg : function.registers.ids()) {
        if (isPhysical(reg)) placements[reg].location = Location::of(reg);
        if (function.isUnplaced(reg))
            placements[reg].location = Location::of(function.registers[reg].constant);
    }
}

Reg Allocation::partAt(Reg reg, Position position) const {
    while (!placements[reg].parts.empty()) {
        const auto& parts = placements[reg].parts;
        reg = std::ranges::upper_bound(parts.begin() + 1, parts.end(), position, {}, &Part::from)[-1].reg;
    }
    return reg;
}

} // namespace floorc::riscv
