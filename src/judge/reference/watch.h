// What a handout leaves open, as far as only a run shows it. The program runs a second time, with guards
// added to its three-address code.
#pragma once

#include "judge/reference/doubts.h"
#include "judge/reference/interpret.h"

namespace floorc::judge {

/// Takes the program's ordinary run, which finished. It changes the tree.
Doubt doubtAboutRun(ast::Program& program, const Handout& handout, std::string_view input,
                    const Interpreted& ordinary);

} // namespace floorc::judge
