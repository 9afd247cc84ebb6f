// What to say about a name that nothing in scope declares depends on whether it is declared later, or
// somewhere else. So such names are collected during the walk, and reported at its end: once for each
// function that uses them.
#pragma once

#include "base/spelling.h"
#include "sema/symbol_table.h"

#include <optional>

namespace floorc::sema {

class UnknownNames {
public:
    UnknownNames(Context& context, SymbolTable& symbols) : context_(context), symbols_(symbols) {}

    /// The walk says what it is about to check, since where a name stands tells what it was meant for.
    void beginStatement(const ast::Expr& expr) { statement_ = &expr; }
    void beginCallee(const ast::NameRef& callee) { callee_ = &callee; }
    void beginUnmarkedArgument(const ast::Expr& value) { unmarkedArgument_ = &value; }

    /// The function is null for a use outside all functions.
    void add(ast::Identifier name, const ast::Function* function);
    bool hasAnyIn(const ast::Function& function) const { return entries_.contains(&function); }
    void reportAll();

private:
    struct Position {
        bool isCalled = false;
        bool startsStatement = false;
        bool startsUnmarkedArgument = false;
    };

    struct UnknownName {
        ast::Identifier name;
        const ast::Function* function;
        SpellingGuess guess;
        Position position;
        /// If it seems to be a keyword and a known word with no space between them, that keyword.
        std::string_view joinedKeyword;
        /// Its uses in the function. One message stands for them all, so its fix has to mend them all.
        std::vector<Range> uses;
    };

    /// By the index of a name: its place in `names_`, if it is going to be reported.
    using Entries = std::unordered_map<std::uint32_t, std::optional<std::size_t>>;

    Position positionOf(ast::Identifier name) const;
    SpellingGuess guessMeaning(ast::Identifier name, Position position) const;
    std::string_view findJoinedKeyword(std::string_view word, Position position) const;
    bool isKnownWord(std::string_view word) const;
    bool reportJoinedDeclaration(const UnknownName& unknown);
    void reportUnknown(const UnknownName& unknown);
    bool reportOutOfReach(const UnknownName& unknown, const ast::Decl* later);
    bool mayLackDeclaration(const UnknownName& unknown) const;
    diag::Report offerDeclaration(diag::Report report, const UnknownName& unknown) const;
    void reportUndeclared(const UnknownName& unknown);

    Context& context_;
    SymbolTable& symbols_;
    std::vector<UnknownName> names_;
    std::unordered_map<const ast::Function*, Entries> entries_;
    const ast::Expr* statement_ = nullptr;
    const ast::NameRef* callee_ = nullptr;
    const ast::Expr* unmarkedArgument_ = nullptr;
};

} // namespace floorc::sema
