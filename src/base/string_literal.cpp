// Quotes a user's text, so that it stays text in C and in assembly.
#include "base/string_literal.h"

#include <fmt/format.h>

namespace floorc {

std::string stringLiteral(std::string_view bytes) {
    std::string text = "\"";
    for (const char c : bytes) {
        // A `?` could start a trigraph.
        if (c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '?')
            text += c;
        else
            text += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
    return text + '"';
}

} // namespace floorc
