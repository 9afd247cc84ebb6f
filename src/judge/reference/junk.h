// To find reads of what has no value yet, such memory is filled with one unlikely byte, and every value that
// is read is compared with it. So the mark follows references and copied parameters with no bookkeeping. A
// program that computes the same bits is only left unjudged.
#pragma once

#include "ast/program.h"
#include "tac/module.h"

namespace floorc::judge {

constexpr std::uint8_t junkByte = 0xA5;

/// What a load of this type reads from such memory. An address is given as an integer.
tac::Operand junkOf(tac::Type stored);

/// Lowers the program so that junk is wherever floorc would put zeros, and in a counter after its loop. It
/// changes the tree.
tac::Module lowerWithJunk(ast::Program& program);

} // namespace floorc::judge
