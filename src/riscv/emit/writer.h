// Writes the program as assembly text, in the syntax of the GNU assembler or of RARS.
#pragma once

#include "riscv/emit/labels.h"
#include "riscv/passes.h"

namespace floorc::riscv {

/// The start of the zeroed section.
constexpr std::string_view zeroSectionLabel = ".Lzeros";

void writeData(std::string& out, const Program& program, const Labels& labels);

/// `code` has an entry for each function, empty for those to leave out. Throws TooLarge.
void writeCode(std::string& out, const Program& program, const Labels& labels, const Options& options,
               const IdVector<tac::FunctionId, FlatCode>& code);

} // namespace floorc::riscv
