// A fix is a guess, made by a stage that sees only a part of the program. So before any is offered, the fixes
// are made in a copy of the source, and the copy is parsed and checked.
#pragma once

#include "languages/language.h"

namespace floorc::pipeline {

/// Leaves only fixes that, made together, leave no errors but those that have no fix.
void withdrawFailingFixes(const languages::Language& language, const ast::Program& program,
                          diag::Engine& diagnostics);

} // namespace floorc::pipeline
