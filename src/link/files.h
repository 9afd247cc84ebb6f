// The runtime as it is built into floorc: the assembly files of runtime/, and the rest as three-address code.
#pragma once

#include "link/index.h"

#include <string_view>
#include <vector>

namespace floorc::link {

/// The texts of the assembly files in a folder of runtime/, which is a name and a slash.
std::vector<std::string_view> assemblyIn(std::string_view folder);

/// One of the editions that CMakeLists.txt lists.
const Edition& editionNamed(std::string_view name);

} // namespace floorc::link
