// Every message has a code, a severity and a text. The entries are in catalogue.def.
#pragma once

#include "diag/engine.h"

#include <span>

namespace floorc::diag {

enum class Code : std::uint16_t {
#define ERROR(code, text) code,
#define WARNING(code, name, text) code,
#define TOLERATED(code, name, text) code,
#define NOTE(code, text) code,
#include "diag/catalogue.def"
#undef ERROR
#undef WARNING
#undef TOLERATED
#undef NOTE
};

struct Entry {
    enum class Level : std::uint8_t { Error, Warning, Tolerated, Note };

    Level level;
    /// The code's name in the catalogue.
    std::string_view id;
    /// The NAME of -Wno-NAME, if it has one.
    std::string_view warningName;
    std::string_view text;
};

/// Indexed by Code.
std::span<const Entry> catalogue();

} // namespace floorc::diag
