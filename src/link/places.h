// On RARS, a routine that can fail is given a place instead of a line: the address of the text that starts
// its message, such as "sort.ci:12: runtime error: ". The file then needs no table of source files, and no
// code to search one or to print the line's number.
#pragma once

#include "tac/module.h"

namespace floorc::link {

/// Makes a place for each line that can fail, and passes it in the program's calls of the library. The back
/// end passes those of the checks, which it finds by riscv::placeName.
void replaceLinesWithPlaces(tac::Module& program, tac::Module& library);

} // namespace floorc::link
