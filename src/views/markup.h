// A user's text may hold characters that mean something to HTML or Graphviz. It is escaped before it goes
// into either.
#pragma once

#include <string>
#include <string_view>

namespace floorc::views {

/// The text as it must be written in HTML, or in a Graphviz label of that kind, to stay text.
std::string escapeMarkup(std::string_view text);

} // namespace floorc::views
