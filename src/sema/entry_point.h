// A program starts in its main program, or in the function called `main`.
#pragma once

#include "sema/context.h"

namespace floorc::sema {

/// Sets the program's `main` if this file has it, and checks its heading.
void findMain(Context& context, const ast::Unit& unit);
/// Once all the files are checked: reports that none had it, unless more files may follow.
void requireMain(Context& context);

} // namespace floorc::sema
