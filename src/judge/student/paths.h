// A compiler runs in a folder other than the student's, yet the paths in its command must keep their meaning.
#pragma once

#include "system/programs.h"

#include <functional>

namespace floorc::judge::student {

/// Is given the absolute path of something that exists, and how the command wrote it. Returns what to write.
using PathChange = std::function<std::string(const std::string& path, std::string_view written)>;

/// Changes each path in a command that was typed in `folder`: a whole word, the value in `--option=path`, or
/// a part of a list such as `lib/*:classes`.
system::Command withPathsChanged(system::Command command, const std::string& folder,
                                 const PathChange& change);

/// The rest of the path, which is empty or starts with a slash. None if it does not lie in the folder.
std::optional<std::string> pathWithin(const std::string& path, const std::string& folder);

} // namespace floorc::judge::student
