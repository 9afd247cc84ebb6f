// This view writes the quads as a C program that behaves as the compiled one does. It has a function for each
// subprogram, and in it a labelled statement for each quad. The helpers that it starts with are in c/.
//
// C has no nested functions. A variable of the main program that a subprogram uses is static. For any other
// that is used from inside, a static pointer names the one that belongs to its owner's latest call. This is a
// display, which does the work of static links.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

#include <string>

namespace floorc::views {

/// Of a module in Form::Source, from a language that has only integers.
std::string cProgram(const ast::Program& program, const tac::Module& module);

} // namespace floorc::views
