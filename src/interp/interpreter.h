// Runs three-address code in this process. The runtime that it runs is the one compiled programs use; only
// the primitives of runtime/system.flr are native.
#pragma once

#include "interp/console.h"
#include "tac/module.h"

#include <cstdint>
#include <optional>

namespace floorc::interp {

struct Options {
    /// How many of the program's instructions may run. The runtime's are not counted.
    std::optional<std::int64_t> maxSteps{};
};

/// Runs a module that has been linked for the interpreter, on this process's standard streams, and returns
/// its exit status. Nothing that the program does can harm the process.
int run(const tac::Module& module, const Options& options);

/// The most that a confined program may take.
struct Limits {
    std::int64_t steps = 0;
    std::int64_t stackBytes = 0;
    /// Globals, stack and heap together.
    std::int64_t memoryBytes = 0;
};

struct Outcome {
    enum class Ending : std::uint8_t { Exited, StackOverflow, OutOfSteps, OutputFull };

    /// A run-time error is an exit, with a message on the error stream.
    Ending ending = Ending::Exited;
    int status = 0;
    /// The line at which the steps or the stack ran out, or 0.
    tac::Line line = 0;
    std::int64_t steps = 0;
};

/// As `run`, but it uses nothing of the process's, so several threads may call it at once.
Outcome runConfined(const tac::Module& module, const Limits& limits, Console& console);

} // namespace floorc::interp
