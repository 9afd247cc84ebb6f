// From the checked tree to three-address code, in two steps.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

namespace floorc::lower {

/// The globals that hold string literals are named with this and a number.
constexpr std::string_view stringPrefix = "string@";

/// Translates a program that was checked without errors into Form::Source, which keeps its names and its
/// shape.
///
/// The runtime's dialect gives no entry function. Its functions are private and `inRuntime`, and its
/// primitives are external, with the widest Effect.
tac::Module lower(const ast::Program& program);

/// Brings every function in Form::Source to Form::Plain: nested functions are given what they need of the
/// scopes around them, shared variables move to memory, and blocks that nothing reaches are dropped.
void makePlain(tac::Module& module);

} // namespace floorc::lower
