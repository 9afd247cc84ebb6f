// A statement is reachable if some path from the start of its function leads to it. That is judged here from
// the statements and the constant conditions of a checked function.
#pragma once

#include "ast/decl.h"
#include "ast/settings.h"
#include "diag/engine.h"

namespace floorc::sema {

/// Warns about code that can never run. True if the function can run to its end.
bool checkReachability(const ast::Function& function, std::span<ast::Goto* const> gotos,
                       const ast::Settings& settings, diag::Engine& diagnostics);

/// Whether it can run to its end without an assignment to its result variable.
bool canEndUnassigned(const ast::Function& function, const ast::Settings& settings);

} // namespace floorc::sema
