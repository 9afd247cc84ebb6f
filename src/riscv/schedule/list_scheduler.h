// List scheduling (Gibbons and Muchnick, 1986). Of the instructions whose predecessors have all been placed,
// the next is the one that can start soonest. Among equals, it is the one with the most work behind it.
//
// Starting a computation early keeps its result in a register for longer. So an instruction may go ahead of
// others only if all the rest, taken in their old order, would still fit in the registers.
#pragma once

#include "riscv/schedule/dependence_graph.h"

namespace floorc::riscv {

/// Nodes of a dependence graph, each once.
using Order = std::vector<std::uint32_t>;

struct Estimate {
    /// For a loop, those of an iteration that follows another.
    int cycles = 0;
    /// The most registers in use at once, beyond those at the start.
    Pressure growth{};
};

/// Needs only the graph's nodes and values.
Estimate estimate(const DependenceGraph& graph, const Order& order);

struct Schedule {
    Order order{};
    /// With more registers it would have been another.
    bool wasCramped = false;
};

/// `room` limits the growth in registers, and `lookahead` how many instructions one may overtake.
Schedule listSchedule(const DependenceGraph& graph, Pressure room, std::size_t lookahead);

} // namespace floorc::riscv
