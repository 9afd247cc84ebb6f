// The optimiser's entry point, and its table of passes.
#pragma once

#include "base/workers.h"
#include "tac/module.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace floorc::opt {

/// Each level runs the passes of those before it. Os makes the smallest code that it can.
enum class Level : std::uint8_t { O0, Os, O1, O2 };

/// As the command line has it, such as "-O2".
constexpr const char* nameOf(Level level) {
    constexpr const char* names[] = {"-O0", "-Os", "-O1", "-O2"};
    return names[static_cast<int>(level)];
}

struct Options {
    Level level = Level::O2;
    /// The names, or aliases, of passes to leave out.
    std::vector<std::string> disabled{};
    /// Called after each pass that ran, with its name and the seconds it took. Dumping, timing and verifying
    /// are all done from here. Setting it makes the optimiser a little slower.
    std::function<void(std::string_view pass, const tac::Module& module, double seconds)> afterPass{};
    Workers workers{};
};

struct PassInfo {
    std::string_view name;
    /// Another name that the command line accepts for it, or none.
    std::string_view alias;
    std::string_view summary;
    /// The code would be wrong without it, so it cannot be disabled.
    bool isRequired;
};

/// Every pass, once.
std::vector<PassInfo> passes();

/// Takes functions in Form::Plain and, above -O0, leaves them in Form::Ssa. It drops private functions and
/// globals that are not used, so ids change, and it may declare more routines.
void optimise(tac::Module& module, const Options& options);

/// For optimised code: describes a place where the collector could free an object that an address derived
/// from it is still to be used for, if there is one.
std::optional<std::string> findUnkeptAddress(const tac::Module& module);

/// Only puts the functions into Form::Ssa.
void convertToSsa(tac::Module& module);

/// Runs one pass alone, for the passes' tests.
void runPass(tac::Module& module, std::string_view name);

} // namespace floorc::opt
