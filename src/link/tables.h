// What the runtime must know about the program: its files' names, and its globals that may point into the
// heap. The runtime declares a function for each table, and the linker defines it to return the table's
// address.
#pragma once

#include "tac/module.h"

namespace floorc::link {

constexpr std::string_view filesName = "sourceFiles";
constexpr std::string_view rootsName = "rootGlobals";

inline bool isTable(const tac::Function& function) {
    return function.isExternal() && (function.name == filesName || function.name == rootsName);
}

/// Makes the tables that the module declares.
void defineTables(tac::Module& module);

} // namespace floorc::link
