// RARS's window garbles a character whose bytes are written apart. The code that keeps them together is long
// for a file that students read, so it is left out of a program that cannot need it.
#pragma once

#include "tac/module.h"

namespace floorc::link {

/// True if every writeChar is given an ASCII constant, and every writeString a UTF-8 text that nothing can
/// change. The other routines always write whole characters.
bool writesOnlyWholeCharacters(const tac::Module& program);

} // namespace floorc::link
