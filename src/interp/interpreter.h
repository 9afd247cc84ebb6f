// Runs three-address code in this process. The runtime that it runs is the one compiled programs use; only
// the primitives of runtime/system.flr are native.
#pragma once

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

} // namespace floorc::interp
