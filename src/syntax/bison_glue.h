// These templates join a parser that Bison generated to the shared code. Only the .y files include them.
#pragma once

#include "base/internal_error.h"
#include "syntax/builder.h"
#include "syntax/grammar.h"

namespace floorc::syntax {

/// Converts to any parser's symbol, so that one yylex serves them all.
struct NextSymbol {
    const Token& token;

    template <class Symbol>
    operator Symbol() const {
        return Symbol(token.kind, &token, token.range);
    }
};

inline NextSymbol yylex(TokenStream& tokens) {
    return {tokens.next()};
}

template <class Parser>
std::vector<TokenKind> expectedKinds(const typename Parser::context& context) {
    typename Parser::symbol_kind_type kinds[Parser::YYNTOKENS];
    const int count = context.expected_tokens(kinds, Parser::YYNTOKENS);
    return {kinds, kinds + count};
}

template <class Parser>
constexpr Grammar grammarOf(void (*scan)(Lexer&), SyntaxHelp help) {
    return {
        .scan = scan,
        .parse = [](TokenStream& tokens, Builder& builder) { return Parser(tokens, builder).parse() == 0; },
        .spell = [](TokenKind kind) -> std::string_view {
            return Parser::symbol_name(static_cast<typename Parser::symbol_kind_type>(kind));
        },
        .kindCount = Parser::YYNTOKENS,
        .help = help,
    };
}

} // namespace floorc::syntax
