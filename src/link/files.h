// The runtime as it is built into floorc: the assembly files of runtime/, and the rest as three-address code.
#pragma once

#include <string_view>
#include <vector>

namespace floorc::link {

/// The texts of the assembly files in a folder of runtime/, which is a name and a slash.
std::vector<std::string_view> assemblyIn(std::string_view folder);

/// The code of one of the editions that CMakeLists.txt lists. Every function in it is exported.
std::string_view codeOf(std::string_view edition);

} // namespace floorc::link
