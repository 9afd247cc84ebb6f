// The ways in which paths differ between Windows and other systems. Inside floorc, names are parted by
// slashes, which Windows takes too. Only a path that a user has typed may have backslashes.
#pragma once

#include <string>
#include <string_view>

namespace floorc::system {

bool isWindows();

/// On other systems than Windows a backslash is a letter of a name, and stays.
std::string withSlashes(std::string_view path);

bool isAbsolute(std::string_view path);

/// The last name of the path.
std::string_view fileNameOf(std::string_view path);

/// What parts the paths of a list such as PATH.
char listSeparator();

} // namespace floorc::system
