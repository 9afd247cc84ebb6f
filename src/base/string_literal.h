#pragma once

#include <string>
#include <string_view>

namespace floorc {

/// Any bytes, quoted so that both a C compiler and the GNU assembler read them back.
std::string stringLiteral(std::string_view bytes);

} // namespace floorc
