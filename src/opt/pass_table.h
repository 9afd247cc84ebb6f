// The table of passes. Because every pass is run from here, each can be timed, dumped, verified and disabled
// by its name with no code of its own.
#pragma once

#include "opt/optimise.h"

namespace floorc::opt {

class Aliasing;

/// How to run a pass: first `onModule`, then `onFunction` for each defined function. Either may be null.
struct Runner {
    void (*onModule)(tac::Module&) = nullptr;
    void (*onFunction)(tac::Module&, tac::FunctionId, const Aliasing*) = nullptr;
    bool needsAliasing = false;
    bool needsLoops = false;
};

struct Pass {
    std::string_view name;
    /// The lowest level that runs it.
    Level level;
    Runner runner;
    std::string_view summary;
};

// The code would be wrong without these two, so they cannot be disabled.
constexpr std::string_view ssaPass = "ssa";
constexpr std::string_view keepPass = "keep-bases";

std::span<const Pass> passTable();
/// The names of the passes in the order they run, most of them more than once.
std::span<const std::string_view> pipeline();

} // namespace floorc::opt
