// From the bytes of a file, however an editor saved it, to the one form that the scanners read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace floorc {

/// Whose 8-bit encodings to try when a file is not Unicode.
enum class Alphabet : std::uint8_t { Greek, Polish };

/// UTF-8 in normalisation form C, with LF line ends and no byte order mark or final Ctrl-Z. Nothing if the
/// C library cannot convert from the bytes' encoding.
std::optional<std::string> decode(std::string_view bytes, Alphabet legacy);

} // namespace floorc
