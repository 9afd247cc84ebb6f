// Gives nested functions a way to the variables around them. There are no function values, so every caller is
// known, and each captured variable can take the cheapest of three ways:
//
//  - One of the main program's exists only once, so it becomes a global.
//  - Usually its address is an extra parameter of the functions that need it (lambda lifting). After inlining
//    the optimiser sees an ordinary local. If only its owner can change it, its value is passed instead.
//  - Where that would mean many extra parameters, its owner keeps its address in a global for as long as it
//    runs (a display, with an entry for each variable).
//
// A function that captures nothing, and calls nothing that does, is left as it is.
#pragma once

#include "tac/module.h"

namespace floorc::lower {

/// Afterwards no alias is of Kind::Outer.
void liftNestedScopes(tac::Module& module);

} // namespace floorc::lower
