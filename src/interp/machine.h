// The loop that runs steps. A program compiled without checks can overwrite its own frames, so nothing read
// from the simulated memory is trusted: not an address, a return point or a switch's index.
#pragma once

#include "interp/console.h"
#include "interp/memory.h"
#include "interp/program.h"

#include <initializer_list>

namespace floorc::interp {

/// The addresses that frames may take. The memory must go on past the end for the program's most cells.
struct Stack {
    std::int64_t start = 0;
    std::int64_t end = 0;
};

struct Stop {
    enum class Reason : std::uint8_t { Returned, Exited, StackOverflow, BadAccess, OutOfSteps, OutputFull };

    Reason reason = Reason::Returned;
    /// The function's result, or the exit status.
    std::int64_t value = 0;
    tac::Line line = 0;
    /// How many of the program's instructions ran.
    std::int64_t steps = 0;
};

struct Machine {
    const Program& program;
    Memory& memory;
    Stack stack;
    /// Null for the process's own streams.
    Console* console = nullptr;

    /// Runs a function from an empty stack.
    Stop call(tac::FunctionId function, std::initializer_list<std::int64_t> arguments,
              std::int64_t maxSteps = INT64_MAX) const;
};

} // namespace floorc::interp
