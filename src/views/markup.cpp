// One way of escaping serves both HTML and Graphviz.
#include "views/markup.h"

namespace floorc::views {

std::string escapeMarkup(std::string_view text) {
    std::string escaped;
    escaped.reserve(text.size());
    for (const char c : text) {
        switch (c) {
        case '&': escaped += "&amp;"; break;
        case '<': escaped += "&lt;"; break;
        case '>': escaped += "&gt;"; break;
        case '"': escaped += "&quot;"; break;
        // Graphviz would read \N as the node's name, and takes ] for a slip in the markup.
        case '\\': escaped += "&#92;"; break;
        case ']': escaped += "&#93;"; break;
        default:
            const bool isControl = static_cast<unsigned char>(c) < ' ' && c != '\t';
            escaped += isControl ? std::string_view("\uFFFD") : std::string_view(&c, 1);
        }
    }
    return escaped;
}

} // namespace floorc::views
