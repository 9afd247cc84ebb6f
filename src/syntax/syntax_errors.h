// A syntax error is put into words here, with the help of its repair if it has one.
#pragma once

#include "syntax/error_repair.h"

namespace floorc::syntax {

class SyntaxReporter {
public:
    SyntaxReporter(const Grammar& grammar, const ast::Traits& traits, const SourceFile& file,
                   const Tokens& tokens, diag::Engine& diagnostics)
        : grammar_(grammar), traits_(traits), file_(file), tokens_(tokens), diagnostics_(diagnostics) {}

    /// True if the message offers the repair as its fix.
    bool report(const SyntaxError& error, const std::optional<Repair>& repair);

private:
    bool reportHabit(const SyntaxError& error);
    void reportRepair(const SyntaxError& error, const Repair& repair);
    void reportRespelling(const Edit& edit);
    void reportMissing(std::size_t index, TokenKind kind);
    void reportUnrepaired(const SyntaxError& error);
    std::string describeExpected(const SyntaxError& error) const;
    std::string describe(std::size_t index) const;
    const Token* unclosedOpener(const Pair& pair, std::size_t end) const;
    std::size_t indentOf(const Token& token) const;
    bool startsLine(std::size_t index) const;
    std::string_view textOf(std::size_t index) const { return file_.text(tokens_[index].range); }

    const Grammar& grammar_;
    const ast::Traits& traits_;
    const SourceFile& file_;
    const Tokens& tokens_;
    diag::Engine& diagnostics_;
};

} // namespace floorc::syntax
