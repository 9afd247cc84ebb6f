// This part of the lexer serves cpy and CutePy, whose own words start with `#` so that Python takes them for
// comments. The two share an extension, so each calls the other its namesake.
#include "base/spelling.h"
#include "diag/catalogue.h"
#include "syntax/lexer.h"

#include <utility>

namespace floorc::syntax {

using diag::Code;

TokenKind Lexer::nameWithoutUnderscore(TokenKind kind, NameRules rules) {
    const std::size_t known = names_.size();
    rules.allowsUnderscore = true;
    name(kind, rules);
    const std::size_t underscore = text().find('_');
    const bool isFirstSight = names_.size() > known || underscore >= rules.significant;
    if (underscore != std::string_view::npos && underscore > 0 && isFirstSight)
        diagnostics_.report(Code::UnderscoreInName, match_, traits_.name);
    return kind;
}

TokenKind Lexer::naming(TokenKind kind, std::string_view name) {
    next_.name = names_.intern(name);
    return kind;
}

std::optional<TokenKind> Lexer::misspeltHashWord() {
    SpellingGuess guess(text());
    for (TokenKind kind = 0; kind < grammar_.kindCount; ++kind)
        if (const std::string_view word = grammar_.spell(kind); word.starts_with('#') && word.size() > 2)
            guess.consider(word);
    if (!guess) return std::nullopt;
    diagnostics_.report(Code::MisspeltKeyword, match_, text(), guess.best(), guess.explanation())
        .fix(match_, guess.best());
    return grammar_.kindOf(guess.best());
}

void Lexer::lineComment(std::string_view mark) {
    const Range hash{match_.begin, match_.begin + 1};
    const Range rest{hash.end, file_.rangeOfLine(file_.lineAt(hash.begin)).end};
    auto report = diagnostics_.report(Code::ForeignComment, hash, traits_.name, mark, mark);
    report.fix(hash, mark);
    if (file_.text(rest).find(mark) == std::string_view::npos)
        report.fix(rest.atEnd(), fmt::format(" {}", mark));
}

TokenKind Lexer::unclosedMark(std::string_view mark) {
    const Range opener = rangeOf(text().substr(0, mark.size()));
    diagnostics_.report(Code::UnclosedComment, opener, mark)
        .fix(file_.rangeOfLine(file_.lineAt(opener.begin)).atEnd(), fmt::format(" {}", mark));
    result_.isCutShort = true;
    return endOfFile;
}

/// Once in a file is enough.
void Lexer::mentionNamesake(diag::Report report) {
    const ast::Namesake& namesake = traits_.words.namesake;
    if (diagnostics_.wantsErrorAt(match_.begin) && !std::exchange(hasMentionedNamesake_, true))
        report.note(Code::TakenFor, match_, traits_.name, namesake.name, namesake.id);
}

TokenKind Lexer::namesakeSymbol(TokenKind meant) {
    const std::string_view spelling = grammar_.spell(meant);
    mentionNamesake(diagnostics_.report(Code::ForeignSymbol, match_, traits_.name, spelling, text())
                        .fix(match_, spelling));
    return meant;
}

void Lexer::namesakeComment(std::string_view mark) {
    const Range opener = rangeOf(text().substr(0, mark.size()));
    mentionNamesake(diagnostics_.report(Code::ForeignComment, opener, traits_.name, mark, mark)
                        .fix(opener, mark)
                        .fix(rangeOf(text().substr(text().size() - mark.size())), mark));
}

void Lexer::namesakeFeature(std::string_view advice, std::optional<std::string_view> replacement) {
    auto report = diagnostics_.report(Code::NoSuchFeature, match_, traits_.name, text(), advice);
    if (replacement) report.fix(match_, *replacement);
    mentionNamesake(report);
}

TokenKind Lexer::namesakeMainPart(std::string_view heading) {
    mentionNamesake(diagnostics_.report(Code::MissingMainPart, match_, heading));
    result_.isCutShort = true;
    return endOfFile;
}

} // namespace floorc::syntax
