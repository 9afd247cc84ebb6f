// Cuts from the runtime's source just the declarations that a program needs, so that the rest is not even
// parsed.
//
// It relies on the source's layout: a declaration declares one name, and starts with a letter in the first
// column, where no other line has one. A declaration needs every other whose name occurs in it.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace floorc::runtime {

/// The declarations of the wanted names and all that they need, variables first. Of two declarations of one
/// name, the one in the later file counts.
std::string excerpt(std::span<const std::string_view> files, std::span<const std::string> wanted);

} // namespace floorc::runtime
