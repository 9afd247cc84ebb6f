// Lowering is what a textbook calls intermediate code generation: it turns the checked tree into
// three-address code (TAC). It has two steps. `lower` walks the tree (translate/), and backpatches jumps as
// it goes (emitter.h). `makePlain` then makes the static links (static_links.h), and the loads and stores of
// the variables that live in memory.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

namespace floorc::lower {

/// The globals that hold string literals are named with this and a number.
constexpr std::string_view stringPrefix = "string@";
/// The variable that holds an array's length has the array's name and this.
constexpr const char* lengthSuffix = ".length";

/// Whether to describe the variables for a debugger. See tac/symbols.h.
enum class Symbols : bool { Omit, Keep };

/// Translates a program that was checked without errors into Form::Source, which keeps its names and its
/// shape.
///
/// The program's functions are the module's first, in the same order. Where control can run off the end of a
/// function and that gives zero, there is a Return with no operand.
///
/// The runtime's dialect gives no entry function. Its functions are private and `inRuntime`, and its
/// primitives are external, with the widest Effect.
tac::Module lower(const ast::Program& program, Symbols symbols = Symbols::Omit);

/// Brings every function in Form::Source to Form::Plain: nested functions are given what they need of the
/// scopes around them, shared variables move to memory, and blocks that nothing reaches are dropped.
void makePlain(tac::Module& module);

} // namespace floorc::lower
