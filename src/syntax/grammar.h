// A Grammar is a scanner and a parser, with what their language can say about syntax errors.
// Terminals are named here by their spelling, which is their alias in the .y file. One with many spellings
// has a description instead, with a space in it: "a name".
#pragma once

#include "syntax/token.h"

#include <string_view>

namespace floorc::syntax {

class Builder;
class Lexer;

/// Two terminals that open and close something.
struct Pair {
    std::string_view opener;
    std::string_view closer;
    /// The terminal that the opener always follows, if a body may also follow that with no opener.
    std::string_view follows{};

    /// Round and square brackets hold no statements, so a mistake with them stays local.
    bool isBracket() const { return opener == "(" || opener == "["; }
};

/// When `marker` may come next, all that may come next is summed up as `description`.
struct Summary {
    std::string_view marker;
    std::string_view description;
};

/// What to say when `found` stands where `expected` could have. With no advice, `expected` was meant.
struct Hint {
    /// Spellings with spaces between them.
    std::string_view found;
    std::string_view expected;
    std::string_view advice{};
    /// If there are any, one of these must be just before `found`.
    std::string_view after{};
};

struct SyntaxHelp {
    std::span<const Pair> pairs;
    /// The first that applies is used, here and in `hints`.
    std::span<const Summary> summaries;
    std::span<const Hint> hints;
    /// The terminals that only join the parts of something, as `then` does, with spaces between them. It is
    /// safe to say that one of these is missing.
    std::string_view connectives;
};

struct Grammar {
    void (*scan)(Lexer& lexer);
    /// False if it could not get to the end.
    bool (*parse)(TokenStream& tokens, Builder& builder);
    std::string_view (*spell)(TokenKind kind);
    TokenKind kindCount;
    SyntaxHelp help;

    /// The end of the file if there is no such terminal.
    TokenKind kindOf(std::string_view spelling) const;
    bool hasOneSpelling(TokenKind kind) const;
    bool isKeyword(TokenKind kind) const;
    /// A keyword, or a word with a mark before it, as in `#declare`.
    bool isWord(TokenKind kind) const;
    bool isCloser(TokenKind kind) const;
    bool isConnective(TokenKind kind) const;
    /// Whether it opens or closes something that holds statements.
    bool isStructural(TokenKind kind) const;
    std::vector<std::string_view> keywords() const;
    const Hint* hintFor(const Tokens& tokens, const SyntaxError& error) const;
};

/// The description of the terminal that every grammar has for its names.
constexpr std::string_view aName = "a name";

} // namespace floorc::syntax
