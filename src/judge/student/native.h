// Runs what needs no simulator: C, and programs for this machine. Both functions may be called from several
// threads at once.
#pragma once

#include "judge/student/compiler.h"

namespace floorc::judge {

/// Unsure if there is no C compiler.
Execution runC(std::string_view c, std::string_view input, double seconds);

/// Runs `compilation.executable`.
Execution runExecutable(const Compilation& compilation, std::string_view input, double seconds);

} // namespace floorc::judge
