// A message says what to change if a repair is known, and otherwise what the parser expected.
#include "syntax/syntax_errors.h"

#include "base/spelling.h"
#include "base/unicode.h"
#include "diag/catalogue.h"

namespace floorc::syntax {

using diag::Code;
using Kind = Repair::Kind;

bool SyntaxReporter::report(const SyntaxError& error, const std::optional<Repair>& repair) {
    const Token& found = tokens_[error.index];
    const bool isSound = repair && repair->kind != Kind::Guess;
    // A semicolon can be put after `do`, say, but that is not what was meant.
    const bool mayHideHabit = isSound && repair->kind == Kind::Insert &&
                              !grammar_.isCloser(repair->edits.front().inserted) &&
                              (textOf(error.index) == "{" || !startsLine(error.index));
    if ((!isSound || mayHideHabit) && reportHabit(error)) return false;
    if (const Hint* hint = grammar_.hintFor(tokens_, error); hint && !hint->advice.empty() && !isSound) {
        diagnostics_.report(Code::UnexpectedWithAdvice, found.range, describe(error.index), hint->advice);
        return false;
    }
    if (isSound)
        reportRepair(error, *repair);
    else
        reportUnrepaired(error);
    return isSound;
}

/// A statement that starts with another language's keyword is best explained by that, wherever the parser
/// fails.
bool SyntaxReporter::reportHabit(const SyntaxError& error) {
    std::size_t start = error.index - (error.index > 0 && startsLine(error.index) ? 1 : 0);
    while (!startsLine(start) && textOf(start - 1) != ";" && textOf(start - 1) != "{") --start;
    for (const std::size_t index : {start, std::max<std::size_t>(error.index, 1) - 1, error.index}) {
        const std::string_view next = index + 1 < tokens_.size() ? textOf(index + 1) : "";
        if (next == "=" || next == ":=") continue;
        for (const ast::Habit& habit : traits_.habits) {
            if (habit.advice.empty() || habit.word != textOf(index)) continue;
            diagnostics_.report(Code::NoSuchFeature, tokens_[index].range, traits_.name, habit.word,
                                habit.advice);
            return true;
        }
    }
    return false;
}

void SyntaxReporter::reportRepair(const SyntaxError& error, const Repair& repair) {
    const Edit& edit = repair.edits.front();
    const Range range = tokens_[edit.index].range;
    const std::string_view meant = grammar_.spell(edit.inserted);
    switch (repair.kind) {
    case Kind::Respell: return reportRespelling(edit);
    case Kind::Split:
        diagnostics_
            .report(Code::MissingSpace, range, file_.text(edit.part), file_.text(repair.edits.back().part))
            .fix(edit.part.atEnd(), " ");
        return;
    case Kind::Insert: return reportMissing(edit.index, edit.inserted);
    case Kind::Enclose: {
        const std::string_view closer = grammar_.spell(repair.edits.back().inserted);
        if (repair.edits.back().index == edit.index) {
            const std::string both = fmt::format("{}{}", meant, closer);
            const Range at = tokens_[edit.index - 1].range.atEnd();
            diagnostics_.report(Code::MissingToken, at, both, describe(edit.index)).fix(at, both);
            return;
        }
        const Range inside{range.begin, tokens_[repair.edits.back().index - 1].range.end};
        diagnostics_.report(Code::MissingBrackets, inside, meant, closer)
            .fix(inside.atBegin(), meant)
            .fix(inside.atEnd(), closer);
        return;
    }
    case Kind::Delete:
        diagnostics_.report(Code::ExtraToken, range, textOf(edit.index)).fix(range, "");
        return;
    case Kind::DeleteRepeated:
        diagnostics_.report(Code::RepeatedInList, range, textOf(edit.index))
            .fix({range.begin, range.end + (file_.text({range.end, range.end + 1}) == " ")}, "");
        return;
    case Kind::Replace:
        diagnostics_.report(Code::WrongToken, range, meant, textOf(edit.index)).fix(range, meant);
        return;
    case Kind::Rename: diagnostics_.report(Code::KeywordAsName, range, textOf(edit.index)); return;
    case Kind::Guess: return reportUnrepaired(error);
    }
}

void SyntaxReporter::reportRespelling(const Edit& edit) {
    const Range range{tokens_[edit.index].range.begin, tokens_[edit.index + edit.removed - 1].range.end};
    const std::string_view meant = grammar_.spell(edit.inserted);
    SpellingGuess guess(file_.text(range));
    guess.consider(meant);
    auto report =
        grammar_.isKeyword(edit.inserted)
            ? diagnostics_.report(Code::MisspeltKeyword, range, file_.text(range), meant, guess.explanation())
            : diagnostics_.report(Code::ForeignSymbol, range, traits_.name, meant, file_.text(range));
    report.fix(range, meant);
}

void SyntaxReporter::reportMissing(std::size_t index, TokenKind kind) {
    const std::string_view missing = grammar_.spell(kind);
    const bool isWord = grammar_.isKeyword(kind);
    const bool isLast = tokens_[index].kind == endOfFile;
    // What opens or closes statements usually has a line of its own, so it is missed where the next line
    // starts.
    const bool goesBefore = index == 0 || (isWord && !startsLine(index) && !isLast) ||
                            (grammar_.isStructural(kind) && !missing.ends_with('{') && !isLast) ||
                            (isWord && !grammar_.isConnective(kind) && !isLast) ||
                            missing == traits_.words.call;
    const Range at = goesBefore ? tokens_[index].range : tokens_[index - 1].range.atEnd();

    auto report = missing == ";" && index > 0 && textOf(index - 1) == ";"
                      ? diagnostics_.report(Code::MissingSecondSemicolon, at)
                  : !goesBefore && (startsLine(index) || isLast) && !grammar_.isStructural(kind)
                      ? diagnostics_.report(Code::MissingAtLineEnd, at, missing)
                      : diagnostics_.report(Code::MissingToken, at, missing, describe(index));
    for (const Pair& pair : grammar_.help.pairs) {
        const Token* opener = pair.closer == missing ? unclosedOpener(pair, index) : nullptr;
        if (!opener || file_.lineAt(opener->range.begin) == file_.lineAt(at.begin)) continue;
        // There is no telling just where, in the lines between, the closer belongs.
        report.note(Code::OpenedHere, opener->range, pair.opener);
        if (!pair.isBracket()) return;
    }
    const bool isSpaced = isWord || grammar_.isStructural(kind);
    report.fix(at.atBegin(), fmt::format("{}{}{}", isSpaced && !goesBefore ? " " : "", missing,
                                         isSpaced && goesBefore ? " " : ""));
}

void SyntaxReporter::reportUnrepaired(const SyntaxError& error) {
    const Token& found = tokens_[error.index];
    const bool endsBlock = grammar_.isCloser(found.kind) && grammar_.isStructural(found.kind);
    if (found.kind == endOfFile || endsBlock)
        for (const TokenKind kind : error.expected)
            if (grammar_.isCloser(kind) && (!endsBlock || grammar_.isStructural(kind)))
                return reportMissing(error.index, kind);
    diagnostics_.report(Code::Expected, found.range, describeExpected(error), describe(error.index));
}

std::string SyntaxReporter::describeExpected(const SyntaxError& error) const {
    for (const Summary& summary : grammar_.help.summaries)
        if (error.expects(grammar_.kindOf(summary.marker))) return std::string(summary.description);

    const bool takesOperator = error.expects(grammar_.kindOf("*"));
    std::vector<std::string> items;
    for (const TokenKind kind : error.expected) {
        const std::string_view spelling = grammar_.spell(kind);
        const bool endsOperand =
            grammar_.isCloser(kind) || grammar_.isConnective(kind) || spelling == ";" || spelling == ",";
        if (kind == endOfFile)
            items.emplace_back("the end of the file");
        else if (!takesOperator || endsOperand)
            items.push_back(grammar_.hasOneSpelling(kind) ? fmt::format("'{}'", spelling)
                                                          : std::string(spelling));
    }
    if (takesOperator) items.emplace_back("an operator");

    std::string text;
    for (std::size_t index = 0; index < items.size(); ++index)
        text.append(index == 0 ? "" : index + 1 == items.size() ? " or " : ", ").append(items[index]);
    return text;
}

std::string SyntaxReporter::describe(std::size_t index) const {
    if (tokens_[index].kind == endOfFile) return "the end of the file";
    constexpr std::size_t longestQuoted = 40;
    const std::string_view text = textOf(index);
    const bool isQuotable = countCharacters(text) <= longestQuoted && text.find_first_of("'\"") != 0;
    return isQuotable ? fmt::format("'{}'", text) : std::string(grammar_.spell(tokens_[index].kind));
}

/// The opener before `end` that lacks its closer. Counting finds only the outermost candidate, so the first
/// one that was closed from further out than it is indented is preferred.
const Token* SyntaxReporter::unclosedOpener(const Pair& pair, std::size_t end) const {
    const TokenKind opener = grammar_.kindOf(pair.opener);
    const TokenKind closer = grammar_.kindOf(pair.closer);
    std::vector<const Token*> open;
    const Token* suspect = nullptr;
    for (std::size_t index = 0; index < end; ++index) {
        const Token& token = tokens_[index];
        if (token.kind == opener) open.push_back(&token);
        if (token.kind != closer || open.empty()) continue;
        if (!suspect && !pair.isBracket() && startsLine(index) && indentOf(token) < indentOf(*open.back()))
            suspect = open.back();
        open.pop_back();
        if (open.empty()) suspect = nullptr;
    }
    if (open.empty()) return nullptr;
    return suspect && suspect > open.back() ? suspect : open.back();
}

std::size_t SyntaxReporter::indentOf(const Token& token) const {
    std::size_t width = 0;
    for (const char blank : file_.text(file_.rangeOfLine(file_.lineAt(token.range.begin)))) {
        if (blank != ' ' && blank != '\t') break;
        width += blank == '\t' ? 4 : 1;
    }
    return width;
}

bool SyntaxReporter::startsLine(std::size_t index) const {
    return index == 0 ||
           file_.lineAt(tokens_[index - 1].range.end) != file_.lineAt(tokens_[index].range.begin);
}

} // namespace floorc::syntax
