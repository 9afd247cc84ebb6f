#include "views/colours.h"

#include <algorithm>
#include <optional>

namespace floorc::views {
namespace {

std::optional<Colour> colourOf(const syntax::Token& token, const syntax::Grammar& grammar,
                               const SourceFile& file) {
    if (grammar.spell(token.kind) == syntax::aName) return Colour::Name;
    if (grammar.isWord(token.kind)) return Colour::Keyword;
    if (grammar.hasOneSpelling(token.kind)) return std::nullopt;
    const char first = file.text(token.range).front();
    if (first == '"' || first == '\'') return Colour::String;
    return first == '.' || (first >= '0' && first <= '9') ? std::optional(Colour::Number) : std::nullopt;
}

/// Adds a piece for each line of the range, without the blanks at its ends.
void addLines(std::vector<ColouredText>& pieces, const SourceFile& file, Range range, Colour colour) {
    constexpr std::string_view blanks = " \t\n\f\v";
    const std::string_view text = file.text(range);
    for (std::size_t begin = text.find_first_not_of(blanks); begin != text.npos;) {
        const std::size_t lineEnd = std::min(text.find('\n', begin), text.size());
        const std::size_t end = text.find_last_not_of(blanks, lineEnd) + 1;
        pieces.push_back(
            {{range.begin + static_cast<Location>(begin), range.begin + static_cast<Location>(end)}, colour});
        begin = text.find_first_not_of(blanks, lineEnd);
    }
}

} // namespace

std::string_view nameOf(Colour colour) {
    constexpr std::string_view names[] = {"name", "keyword", "number", "string", "comment"};
    return names[static_cast<int>(colour)];
}

std::vector<ColouredText> colour(const syntax::Grammar& grammar, const SourceFile& file,
                                 const syntax::Tokens& tokens) {
    std::vector<ColouredText> pieces;
    Location done = file.start();
    for (const syntax::Token& token : tokens) {
        if (token.kind == syntax::endOfFile || token.range.empty() || token.range.begin < done) continue;
        // What the scanner has passed over is a comment.
        addLines(pieces, file, {done, token.range.begin}, Colour::Comment);
        if (const std::optional<Colour> own = colourOf(token, grammar, file))
            addLines(pieces, file, token.range, *own);
        done = token.range.end;
    }
    addLines(pieces, file, {done, file.end()}, Colour::Comment);
    return pieces;
}

} // namespace floorc::views
