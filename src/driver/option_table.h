// Each option once: how it is written, what --help says of it, and what it does.
#pragma once

#include "driver/options.h"

#include <span>
#include <string_view>

namespace floorc::driver {

/// Options as far as they have been read.
struct Draft : Options {
    /// The option that chose the action; empty if none has.
    std::string actionOption;
};

struct Option {
    /// With its dash or dashes.
    std::string_view name;
    /// What the help calls its value; empty if it takes none.
    std::string_view value;
    std::string_view help;
    void (*apply)(Draft& draft, const std::string& value);
    /// Starts a new part of the help.
    std::string_view heading{};
};

std::span<const Option> optionTable();

/// Applies an option whose value is joined to it in gcc's way, as in -O2 or -Wno-unused. False if it is not
/// one.
bool applyJoinedOption(Draft& draft, const std::string& argument);

/// "; did you mean 'X'?" for the closest candidate, or nothing.
std::string suggestion(std::string_view written, std::span<const std::string_view> candidates);

} // namespace floorc::driver
