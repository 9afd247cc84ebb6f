// This view runs the scanner alone, and lists each token with its place, its class and its text.
#include "base/unicode.h"
#include "syntax/lexer.h"
#include "views/syntax.h"

#include <utility>

namespace floorc::views {

Listing tokens(const languages::Language& language, const SourceFile& file, diag::Engine& diagnostics) {
    const syntax::Grammar& grammar = language.grammar;
    NameTable names;
    Listing listing;
    // The column is counted on from the last token, since a line may be very long.
    std::uint32_t line = 0;
    std::size_t column = 0;
    Location counted = 0;
    for (const syntax::Token& token :
         syntax::scan(language.grammar, language.traits, file, names, diagnostics).tokens) {
        if (token.kind == syntax::endOfFile) break;
        const Location begin = token.range.begin;
        const std::uint32_t previousLine = std::exchange(line, file.lineAt(begin));
        column = line == previousLine ? column + countCharacters(file.text({counted, begin}))
                                      : file.columnAt(begin);
        counted = begin;

        const std::string_view spelling = grammar.spell(token.kind);
        const std::string_view kind = grammar.isWord(token.kind) ? "keyword"
                                      : grammar.hasOneSpelling(token.kind)
                                          ? "symbol"
                                          : spelling.substr(spelling.rfind(' ') + 1);
        listing.add(
            fmt::format("{:<9} {:<9} {}", fmt::format("{}:{}", line, column), kind, file.text(token.range)),
            file.firstLine() + line - 1);
    }
    return listing;
}

} // namespace floorc::views
