// The settings are what the command line tells the front end.
#pragma once

#include <cstdint>
#include <string_view>

namespace floorc::ast {

/// Whether a counted loop runs for its bound. Unstated is Exclusive, with a warning where it matters.
enum class ForBound : std::uint8_t { Unstated, Exclusive, Inclusive };

/// Which way a language that divides as Python does is to round. Unstated is Floor.
enum class Division : std::uint8_t { Unstated, Floor, Truncate };

struct Settings {
    /// The width of an address on the target: 32 or 64.
    int wordBits = 64;
    /// The target's name, for messages about what does not fit it.
    std::string_view target = "rv64";
    /// Bounds, null and zero-divisor checks.
    bool hasChecks = true;
    /// Integers are held at run time to the range that the language's definition gives them.
    bool isPedantic = false;
    ForBound forBound = ForBound::Unstated;
    Division division = Division::Unstated;
    /// The value of its condition that ends a repeat-until loop.
    bool repeatUntil = true;
    /// More files may be added later, so `main` and the bodies of prototypes may be missing.
    bool isPartial = false;
};

} // namespace floorc::ast
