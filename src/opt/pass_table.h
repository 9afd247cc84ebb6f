// The table of passes. Because every pass is run from here, each can be timed, dumped, verified and disabled
// by its name with no code of its own.
#pragma once

#include "opt/optimise.h"

namespace floorc::opt {

class AliasAnalysis;

/// What a pass may need besides the code.
struct Context {
    const Options& options;
    const AliasAnalysis* aliases = nullptr;
};

/// How to run a pass: first `onModule`, then `onFunction` for each defined function. Either may be null.
struct Runner {
    void (*onModule)(tac::Module&, const Options&) = nullptr;
    void (*onFunction)(tac::Module&, tac::FunctionId, const Context&) = nullptr;
    bool needsAliasAnalysis = false;
    bool needsLoops = false;
};

struct Pass {
    std::string_view name;
    /// The lowest level that runs it.
    Level level;
    Runner runner;
    std::string_view summary;
    /// Another name that the command line accepts for it, if there is one.
    std::string_view alias{};
};

// The code would be wrong without these two, so they cannot be disabled.
constexpr std::string_view ssaPass = "ssa";
constexpr std::string_view keepPass = "keep-bases";

std::span<const Pass> passTable();
/// The names of the passes in the order they run, most of them more than once.
std::span<const std::string_view> passOrder();

/// By its name or its alias, which must be in the table.
const Pass& passCalled(std::string_view name);
bool isEnabled(const Pass& pass, const Options& options);

} // namespace floorc::opt
