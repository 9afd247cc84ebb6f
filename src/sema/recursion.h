// Finds the functions that call themselves on every path, which usually lack their base case.
#pragma once

#include "ast/program.h"
#include "diag/engine.h"

namespace floorc::sema {

/// The program has been checked, and has no errors.
void warnAboutInfiniteRecursion(const ast::Program& program, diag::Engine& diagnostics);

} // namespace floorc::sema
