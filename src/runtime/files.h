// The files of runtime/, as they were when floorc was built.
#pragma once

#include <string_view>
#include <vector>

namespace floorc::runtime {

/// The texts of the files with this extension, in order of name. The folder is "" or a name and a slash.
std::vector<std::string_view> filesIn(std::string_view folder, std::string_view extension);

} // namespace floorc::runtime
