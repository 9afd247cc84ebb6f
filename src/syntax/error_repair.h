// Error repair, after Burke and Fisher, finds what was meant at a syntax error. It tries small edits of the
// tokens near the error, parses again with each, and keeps the one that gets furthest. So a fix is offered
// only once it has been seen to work, and the parse goes on from a program that is nearly the intended one.
#pragma once

#include "ast/program.h"
#include "diag/engine.h"
#include "syntax/grammar.h"

namespace floorc::syntax {

/// Replaces `removed` tokens, from `index` on, with one of kind `inserted`, if that is not the end of the
/// file.
struct Edit {
    std::size_t index = 0;
    std::size_t removed = 0;
    TokenKind inserted = endOfFile;
    /// The new token's text, if that is a part of a word that was written.
    Range part{};
};

struct Repair {
    enum class Kind : std::uint8_t {
        Respell, ///< Puts a keyword or a sign in the place of something like it.
        Split,   ///< Parts a keyword from the word that it is joined to.
        Insert,
        Enclose, ///< Inserts a pair of brackets.
        Delete,
        DeleteRepeated, ///< Deletes the second `declare` of `declare a, declare b`.
        Replace,
        Rename, ///< Takes a keyword as a name.
        Guess,  ///< Lets the parse go on, but is not worth offering.
    };

    Kind kind = Kind::Guess;
    /// In the order of their indexes.
    std::vector<Edit> edits;
};

/// A file's tokens, as repaired so far.
class Repairer {
public:
    Repairer(const Grammar& grammar, const SourceFile& file, ast::Program& program, Tokens tokens);

    const Tokens& tokens() const { return tokens_; }
    /// The errors before this token have been dealt with.
    std::size_t firstNew() const { return firstNew_; }

    std::optional<Repair> find(const SyntaxError& error);
    void apply(const Repair& repair) { tokens_ = edited(repair); }
    /// Leaves an error to the grammar's `error` rules.
    void giveUp(const SyntaxError& error) { firstNew_ = error.index + 1; }

private:
    struct Trial {
        /// How many tokens past the error it got.
        std::ptrdiff_t progress = 0;
        std::optional<SyntaxError> error;
    };

    std::optional<Repair> best(std::vector<Repair> repairs, const SyntaxError& error);
    std::vector<Repair> soundCandidates(const SyntaxError& error);
    void addRespellings(std::vector<Repair>& repairs, std::size_t index) const;
    void addSplits(std::vector<Repair>& repairs, std::size_t index) const;
    TokenKind kindOfWord(std::string_view word) const;
    std::ptrdiff_t countOf(std::string_view word) const;
    bool repeatsHeadOfList(std::size_t index) const;
    void addInsertions(std::vector<Repair>& repairs, const SyntaxError& error);
    void addForgottenOpener(std::vector<Repair>& repairs, const Pair& pair, std::size_t end) const;
    void addBraces(std::vector<Repair>& repairs, const SyntaxError& error) const;
    void addDeletion(std::vector<Repair>& repairs, std::size_t index) const;
    void addChanges(std::vector<Repair>& repairs, const SyntaxError& error) const;
    std::vector<Repair> guesses(const SyntaxError& error) const;
    Trial attempt(const Repair& repair, const SyntaxError& error);
    bool isConvincing(const Repair& repair, std::size_t index, std::size_t next) const;
    Tokens edited(const Repair& repair) const;
    bool isPunctuation(TokenKind kind) const;
    bool onSameLine(std::size_t first, std::size_t second) const;
    std::size_t startOfLine(std::size_t index) const;

    const Grammar& grammar_;
    const SourceFile& file_;
    ast::Program& program_;
    Tokens tokens_;
    std::size_t firstNew_ = 0;
    /// How many more tokens the trials may read, which bounds the time spent on a huge file.
    std::ptrdiff_t budget_ = 3'000'000;
};

} // namespace floorc::syntax
