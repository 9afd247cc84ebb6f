// What each piece of a file is, for an editor to colour it by. The scanner says which words are keywords, so
// no second list of them is kept.
#pragma once

#include "editor/document.h"

namespace floorc::editor {

/// The first six are those of NameKind.
enum class Colour : std::uint8_t {
    Variable,
    Parameter,
    Field,
    Function,
    Method,
    Class,
    Keyword,
    Number,
    String,
    Comment
};

struct ColouredText {
    /// Within one line.
    Range range;
    Colour colour = Colour::Variable;
};

/// In source order. Signs and blanks are left out.
std::vector<ColouredText> colour(const Document& document);

} // namespace floorc::editor
