// A function that calls itself on every path usually lacks its base case, and gets a warning.
#pragma once

#include "ast/program.h"
#include "diag/engine.h"

namespace floorc::sema {

/// The program has been checked, and has no errors.
void warnAboutInfiniteRecursion(const ast::Program& program, diag::Engine& diagnostics);

} // namespace floorc::sema
