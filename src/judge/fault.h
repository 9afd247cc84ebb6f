// Puts a failure into the words of a report.
#pragma once

#include "judge/finding.h"
#include "judge/ladder.h"

namespace floorc::judge {

/// Fills in all but the stage and the command. `reading` is the one that the compiler follows.
Fault describeFault(const Rung& rung, const Attempt& attempt, const Finding& finding, const Reading& reading);

/// The words as a shell would need them written.
std::string asCommandLine(std::span<const std::string> words);

} // namespace floorc::judge
