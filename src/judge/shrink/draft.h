// A draft is one version of the program that is being shrunk: its text as a row of tokens, and its checked
// tree, which says where in that row each part lies.
#pragma once

#include "judge/program.h"
#include "judge/shrink/parts.h"
#include "pipeline/pipeline.h"

#include <compare>
#include <map>
#include <memory>

namespace floorc::judge::shrinker {

/// A token, with the blanks and comments before it. The end of the file is one too, with no text.
struct Word {
    std::string gap;
    std::string text;
};

/// Some words in a row, by their indexes, from `begin` up to but not including `end`.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Each step makes this smaller, so shrinking ends. Names come first, so that a variable can give way to a
/// value that takes more tokens to write.
struct Size {
    std::size_t namesAndReads = 0;
    std::size_t tokens = 0;
    std::size_t bytes = 0;

    auto operator<=>(const Size&) const = default;
};

class Draft {
public:
    /// Null if floorc refuses the program.
    static std::unique_ptr<Draft> of(Program program);

    const Program& program() const { return program_; }
    const ast::Program& tree() const { return *checked_->program; }
    const Parts& parts() const { return parts_; }
    const std::vector<Word>& words() const { return words_; }
    Size size() const;
    /// Whether it has more of some form that floorc only tolerates, or that misleads a reader.
    bool isSloppierThan(const Draft& other) const;

    Span spanOf(Range range) const;
    /// With the `;` that ends it, but not one that separates it from the next.
    Span spanOf(const ast::Stmt& statement) const;
    /// From the first of some statements in a row to the last. There must be at least one.
    Span spanOf(const std::vector<const ast::Stmt*>& statements) const;
    /// Empty outside the file.
    std::string_view textAt(std::size_t index) const;
    bool isKeywordAt(std::size_t index) const;
    /// Whether it is a word such as `endif`.
    bool isClosingKeywordAt(std::size_t index) const;
    /// The blanks at the start of the line that holds this word.
    std::string indentationAt(std::size_t index) const;

    /// The languages that assign as Pascal does also put `;` between statements, as it does. In the others a
    /// `;` is the end of a simple statement, if they have one at all.
    bool separatesStatements() const { return hasTerminal(":="); }
    std::string_view assignmentSign() const { return separatesStatements() ? ":=" : "="; }
    std::string_view terminator() const { return !separatesStatements() && hasTerminal(";") ? ";" : ""; }
    /// What goes between a new statement and the one that starts at this word.
    std::string separatorBefore(std::size_t index) const;

private:
    void scan();
    bool hasTerminal(std::string_view spelling) const;
    std::map<diag::Code, int> lapses() const;

    Program program_;
    std::unique_ptr<pipeline::Result> checked_;
    Parts parts_;
    /// These two run in step.
    std::vector<syntax::Token> tokens_;
    std::vector<Word> words_;
    NameTable names_;
};

} // namespace floorc::judge::shrinker
