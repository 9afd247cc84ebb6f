// Parsing turns the text of a file into a syntax tree, and goes on after a mistake so that one run can report
// several.
#pragma once

#include "ast/program.h"
#include "diag/engine.h"

namespace floorc::syntax {

struct Grammar;

/// Adds the file's tree to a program that was made with the traits of the grammar's language.
void parse(const Grammar& grammar, const SourceFile& file, ast::Program& program, diag::Engine& diagnostics);

} // namespace floorc::syntax
