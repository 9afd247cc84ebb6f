// A parser reads its tokens through a TokenStream. A file is scanned once, into a vector, so that it
// can be parsed again with small changes when it has a syntax error (see error_repair.h).
#pragma once

#include "ast/node.h"

#include <optional>
#include <span>
#include <vector>

namespace floorc::syntax {

/// A terminal's number in its grammar.
using TokenKind = int;
constexpr TokenKind endOfFile = 0;

struct Token {
    TokenKind kind = endOfFile;
    Range range{};
    /// A name, or a string's bytes.
    Name name{};
    /// A number or a character, as ast::Expr holds it.
    std::int64_t value = 0;

    ast::Identifier identifier() const { return {name, range}; }
};

/// The last one is always the end of the file.
using Tokens = std::vector<Token>;

struct SyntaxError {
    /// Of the token that could not be taken.
    std::size_t index = 0;
    std::vector<TokenKind> expected;

    bool expects(TokenKind kind) const { return std::ranges::count(expected, kind) > 0; }
};

/// Ends a parse at its first new error. The parser gets past those before `firstNew` by its `error` rules.
class TokenStream {
public:
    TokenStream(std::span<const Token> tokens, std::size_t firstNew) : tokens_(tokens), firstNew_(firstNew) {}

    const Token& next() {
        current_ = error_ ? tokens_.size() - 1 : std::min(count_++, tokens_.size() - 1);
        return tokens_[current_];
    }
    void fail(std::vector<TokenKind> expected) {
        if (!error_ && current_ >= firstNew_) error_ = {current_, std::move(expected)};
    }

    const std::optional<SyntaxError>& error() const { return error_; }
    std::size_t tokensRead() const { return count_; }

private:
    std::span<const Token> tokens_;
    std::size_t firstNew_;
    std::size_t count_ = 0;
    std::size_t current_ = 0;
    std::optional<SyntaxError> error_;
};

} // namespace floorc::syntax
