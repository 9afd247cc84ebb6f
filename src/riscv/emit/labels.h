// Assembly labels for the program's functions and globals. A name in the source can be any text, but a label
// must be ASCII, unique, and not a word of the assembler's: so `main` is f_main and `όριο` is g_orio.
#pragma once

#include "tac/module.h"

#include <string>
#include <string_view>

namespace floorc::riscv {

/// The labels of exported and external functions start with this, and no others do.
constexpr std::string_view runtimePrefix = "rt_";

struct Labels {
    explicit Labels(const tac::Module& module);

    IdVector<tac::FunctionId, std::string> functions;
    IdVector<tac::GlobalId, std::string> globals;
};

struct FileLine {
    /// An index into Module::files.
    std::int64_t file = 0;
    std::int64_t line = 0;
};
FileLine fileLineOf(const tac::Module& module, tac::Line line);

/// Appends text that must stay within one comment: control characters become spaces, and a long text is cut.
void appendComment(std::string& out, std::string_view text);

} // namespace floorc::riscv
