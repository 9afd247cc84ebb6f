// The shared code learns what a terminal is from its spelling and from the tables at the end of the .y file.
#include "syntax/grammar.h"

#include <fmt/format.h>

namespace floorc::syntax {
namespace {

/// Bison's own come first: the end of the file, `error` and the undefined token.
constexpr TokenKind firstOwnKind = 3;

bool isListed(std::string_view word, std::string_view list) {
    return fmt::format(" {} ", list).find(fmt::format(" {} ", word)) != std::string::npos;
}

} // namespace

TokenKind Grammar::kindOf(std::string_view spelling) const {
    for (TokenKind kind = firstOwnKind; kind < kindCount; ++kind)
        if (spell(kind) == spelling) return kind;
    return endOfFile;
}

bool Grammar::hasOneSpelling(TokenKind kind) const {
    return kind >= firstOwnKind && spell(kind).find(' ') == std::string_view::npos;
}

bool Grammar::isKeyword(TokenKind kind) const {
    const auto first = static_cast<unsigned char>(spell(kind).front());
    return hasOneSpelling(kind) && ((first >= 'a' && first <= 'z') || first >= 0x80);
}

bool Grammar::isWord(TokenKind kind) const {
    return isKeyword(kind) || (spell(kind).size() > 2 && spell(kind).find_first_of("#_") == 0);
}

bool Grammar::isCloser(TokenKind kind) const {
    return std::ranges::count(help.pairs, spell(kind), &Pair::closer) > 0;
}

bool Grammar::isConnective(TokenKind kind) const {
    return isListed(spell(kind), help.connectives);
}

bool Grammar::isStructural(TokenKind kind) const {
    return std::ranges::any_of(help.pairs, [&](const Pair& pair) {
        return !pair.isBracket() && (pair.opener == spell(kind) || pair.closer == spell(kind));
    });
}

const Hint* Grammar::hintFor(const Tokens& tokens, const SyntaxError& error) const {
    const std::string_view found = spell(tokens[error.index].kind);
    const std::string_view previous = spell(error.index > 0 ? tokens[error.index - 1].kind : endOfFile);
    for (const Hint& hint : help.hints)
        if (isListed(found, hint.found) && error.expects(kindOf(hint.expected)) &&
            (hint.after.empty() || isListed(previous, hint.after)))
            return &hint;
    return nullptr;
}

std::vector<std::string_view> Grammar::keywords() const {
    std::vector<std::string_view> words;
    for (TokenKind kind = firstOwnKind; kind < kindCount; ++kind)
        if (isKeyword(kind)) words.push_back(spell(kind));
    return words;
}

} // namespace floorc::syntax
