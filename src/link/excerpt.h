// Cuts from the runtime's code just what a program needs, so that the rest is not even read.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace floorc::link {

/// From a module as tac::print writes it: the wanted functions, and the functions and globals that they
/// reach.
std::string excerpt(std::string_view module, std::span<const std::string> wanted);

} // namespace floorc::link
