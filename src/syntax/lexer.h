// The flex scanners call a Lexer. It keeps their place, works out the values of tokens, and reports what is
// wrong with them. Most functions take the kind of token that was matched and give it back, so that a rule
// reads `return lexer.integer(Token::INTEGER);`.
#pragma once

#include "ast/traits.h"
#include "diag/engine.h"
#include "syntax/grammar.h"

namespace floorc::syntax {

/// Every name starts with a letter, and may go on with Latin letters and digits.
struct NameRules {
    bool allowsUnderscore = false;
    bool allowsGreek = false;
    bool allowsPrime = false;
    std::size_t longest = SIZE_MAX;
    /// Characters after this many do not count.
    std::size_t significant = SIZE_MAX;
};

struct StringRules {
    /// The characters that may follow a backslash.
    std::string_view escapes;
    /// Any other backslash stays as it is written.
    bool keepsOtherBackslashes = false;
    /// Characters outside ASCII are only tolerated.
    bool isAscii = false;
};

struct Scanned {
    Tokens tokens;
    /// The scan stopped early, at a comment with no clear end or at the limit of nesting.
    bool isCutShort = false;
    bool isTooDeep = false;
    /// Where text was dropped or guessed at, so that a syntax error there would be no news.
    std::vector<Range> damaged;
    /// Comments of several lines that have more text straight after them, which may be another comment.
    std::vector<Range> doubtfulComments;
    /// The length of the mark that opens and closes those.
    Location commentMarkLength = 1;
};

Scanned scan(const Grammar& grammar, const ast::Traits& traits, const SourceFile& file, NameTable& names,
             diag::Engine& diagnostics);

class Lexer {
public:
    Lexer(const Grammar& grammar, const ast::Traits& traits, const SourceFile& file, NameTable& names,
          diag::Engine& diagnostics);

    std::string_view source() const { return file_.text(); }
    /// Moves on to the next match.
    void advance(std::size_t length) { match_ = {match_.end, match_.end + static_cast<Location>(length)}; }
    /// Records the match as a token. False when there are to be no more.
    bool add(TokenKind kind);
    Scanned take() { return std::move(result_); }

    TokenKind name(TokenKind kind, const NameRules& rules);
    TokenKind integer(TokenKind kind);
    TokenKind real(TokenKind kind);
    TokenKind character(TokenKind kind, const StringRules& rules);
    TokenKind string(TokenKind kind, const StringRules& rules);
    /// An operator that has a minus in it, which may be a dash.
    TokenKind withMinus(TokenKind kind);
    void noBreakSpace();

    // Mistakes. After each, the scan goes on with what was probably meant.
    TokenKind foreignSymbol(TokenKind meant);
    TokenKind lettersAfterDigits(TokenKind kind);
    TokenKind incompleteReal(TokenKind kind);
    TokenKind noReals(TokenKind kind);
    TokenKind noStrings(TokenKind kind);
    TokenKind singleQuoted(TokenKind kind);
    TokenKind unclosedQuote(TokenKind kind);
    /// A comment in another language's style, whose delimiters have these lengths.
    void foreignComment(std::size_t opening, std::size_t closing, const Pair& own);
    TokenKind unclosedComment(std::string_view closer);
    void unopenedComment();
    /// Whether a comment holds its own opener, which is reported. Where it was meant to end is then anyone's
    /// guess.
    bool opensAgain(const Pair& comment);
    /// For a comment that opens and closes with the same mark: whether its "closer" seems to open the next
    /// one.
    bool runsIntoNextComment(std::string_view mark);
    /// Drops the match, which starts with a word from another language.
    void noSuchFeature(std::string_view word, std::string_view advice);
    void stray();

    // The languages that look like Python (scan_python.cpp)
    /// As `name`, where a `_` is only tolerated.
    TokenKind nameWithoutUnderscore(TokenKind kind, NameRules rules);
    /// A keyword that gives the main program this name.
    TokenKind naming(TokenKind kind, std::string_view name);
    /// For a `#` and a word: the keyword that it nearly is, which is reported, if there is one.
    std::optional<TokenKind> misspeltHashWord();
    /// The match starts a comment of Python's, whose text the scanner then drops.
    void lineComment(std::string_view mark);
    /// As `unclosedComment`, with a fix that closes it on its first line.
    TokenKind unclosedMark(std::string_view mark);
    // These are for the forms of the language's namesake.
    TokenKind namesakeSymbol(TokenKind meant);
    void namesakeComment(std::string_view mark);
    void namesakeFeature(std::string_view advice, std::optional<std::string_view> replacement = {});
    /// Ends the scan, since the rest of the file is in the other language.
    TokenKind namesakeMainPart(std::string_view heading);

private:
    std::string_view text() const { return file_.text(match_); }
    Range rangeOf(std::string_view part) const;
    void checkName(const NameRules& rules);
    void reportPasted(std::string_view character, std::string_view meant);
    std::string_view withoutQuotes(std::string_view quote);
    std::string unescaped(std::string_view body, const StringRules& rules);
    void markDamaged();
    bool isLineDamaged() const;
    bool countBracket();
    void mentionNamesake(diag::Report report);

    const Grammar& grammar_;
    const ast::Traits& traits_;
    const SourceFile& file_;
    NameTable& names_;
    diag::Engine& diagnostics_;
    Scanned result_;
    Range match_;
    Token next_;
    int openBrackets_ = 0;
    int openBraces_ = 0;
    /// Whether the file has an odd number of the mark that opens and closes comments, once that is known.
    std::optional<bool> hasOddDelimiters_;
    bool hasMentionedNamesake_ = false;
};

} // namespace floorc::syntax
