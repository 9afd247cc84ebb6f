// Each option once: how it is written, what --help says of it, and what it does.
#pragma once

#include "tools/arguments/arguments.h"
#include "tools/floorc/options.h"

#include <span>
#include <string_view>

namespace floorc::tools {

/// Options as far as they have been read.
struct Draft : Options {
    /// The option that chose the action; empty if none has.
    std::string actionOption;
};

std::span<const Option<Draft>> optionTable();

/// Applies an option whose value is joined to it in gcc's way, as in -O2 or -Wno-unused. False if it is not
/// one.
bool applyJoinedOption(Draft& draft, const std::string& argument);

} // namespace floorc::tools
