// Semantic analysis finds what each name means and what type each expression has, and reports the mistakes
// that a grammar cannot see. check.cpp has the order of the work, symbol_table.h the scopes, and operators.h
// the typing rules, such as that of `a + b`.
#pragma once

#include "ast/program.h"
#include "diag/engine.h"

namespace floorc::sema {

/// Fills in the "Checked" fields of the program's nodes. Call it after syntax errors too: it checks whatever
/// can be checked without echoing them.
void check(ast::Program& program, diag::Engine& diagnostics);

} // namespace floorc::sema
