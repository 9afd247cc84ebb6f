// What each piece of a file is, to colour it by. The scanner says which words are keywords, so no second list
// of them is kept.
#pragma once

#include "base/source.h"
#include "syntax/grammar.h"

#include <vector>

namespace floorc::views {

enum class Colour : std::uint8_t { Name, Keyword, Number, String, Comment };

/// Also the class that a page gives to such text.
std::string_view nameOf(Colour colour);

struct ColouredText {
    /// Within one line.
    Range range;
    Colour colour = Colour::Name;
};

/// In source order. Signs and blanks are left out.
std::vector<ColouredText> colour(const syntax::Grammar& grammar, const SourceFile& file,
                                 const syntax::Tokens& tokens);

} // namespace floorc::views
