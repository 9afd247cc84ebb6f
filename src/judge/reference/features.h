// The three searches that `featuresOf` is made of. What every program of a language must have is no feature.
#pragma once

#include "ast/program.h"
#include "generator/features.h"

namespace floorc::judge {

/// Operators, signs, conditions, types, input and printing.
generator::Features featuresOfExpressions(const ast::Program& program);
/// Conditionals, loops and jumps.
generator::Features featuresOfStatements(const ast::Program& program);
/// Subprograms, their parameters and calls, scopes and classes.
generator::Features featuresOfSubprograms(const ast::Program& program);

} // namespace floorc::judge
