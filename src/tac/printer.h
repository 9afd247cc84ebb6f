// Three-address code as text, which reader.h reads back and docs/tac.md describes. Blocks come in reverse
// postorder, and blocks and temporaries are numbered as they appear, so the text does not depend on ids.
#pragma once

#include "tac/module.h"

#include <string>

namespace floorc::tac {

struct PrintOptions {
    /// Show the module's files and each instruction's source line.
    bool lines = true;
};

std::string print(const Module& module, PrintOptions options = {});
std::string print(const Module& module, const Function& function, PrintOptions options = {});

/// One of the function's instructions, with the names it has in the function's text, and without successors.
/// It takes time in proportion to the module, so it is for error messages.
std::string print(const Module& module, const Function& function, const Instruction& instruction);

} // namespace floorc::tac
