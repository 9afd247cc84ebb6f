// After a mistake in a token, the scan goes on with the token that was probably meant.
#include "syntax/lexer.h"

#include "base/spelling.h"
#include "base/unicode.h"
#include "diag/catalogue.h"

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace floorc::syntax {
namespace {

using diag::Code;

bool isLatinLetter(char32_t character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

bool isGreekLetter(char32_t character) {
    const char32_t base = baseLetter(character);
    return (base >= U'Α' && base <= U'Ω') || (base >= U'α' && base <= U'ω');
}

bool fitsName(char32_t character, bool isFirst, const NameRules& rules) {
    if (isLatinLetter(character) || (character >= '0' && character <= '9')) return true;
    if (character == '\'') return rules.allowsPrime;
    return character == '_' ? rules.allowsUnderscore && !isFirst
                            : rules.allowsGreek && isGreekLetter(character);
}

/// The first character of a text, with its code if it could be mistaken for another.
std::string describe(std::string_view text) {
    const std::string_view shown = firstCharacters(text, 1);
    const auto code = static_cast<std::uint32_t>(takeCharacter(text));
    if (!isVisible(code)) return fmt::format("U+{:04X}", code);
    return code < 0x80 ? fmt::format("'{}'", shown) : fmt::format("'{}' (U+{:04X})", shown, code);
}

bool hasOddNumber(std::string_view text, std::string_view mark) {
    bool isOdd = false;
    for (std::size_t at = text.find(mark); at != std::string_view::npos;
         at = text.find(mark, at + mark.size()))
        isOdd = !isOdd;
    return isOdd;
}

/// The first few places where the name stands as a whole word.
std::vector<std::string_view> usesOf(std::string_view name, std::string_view source) {
    constexpr std::size_t mostUses = 100;
    const auto isInWord = [&](std::size_t at) {
        return at < source.size() &&
               fitsName(static_cast<unsigned char>(source[at]), false, {.allowsUnderscore = true});
    };
    std::vector<std::string_view> uses;
    for (std::size_t at = source.find(name); at != std::string_view::npos && uses.size() < mostUses;
         at = source.find(name, at + name.size()))
        if ((at == 0 || !isInWord(at - 1)) && !isInWord(at + name.size()))
            uses.push_back(source.substr(at, name.size()));
    return uses;
}

/// The name with each `character` replaced, if the language lists that character as a habit.
std::string withHabitReplaced(std::string_view name, std::string_view character, const ast::Traits& traits) {
    std::string result(name);
    const auto habit = std::ranges::find(traits.habits, character, &ast::Habit::word);
    if (habit == traits.habits.end() || !habit->advice.empty()) return result;
    for (std::size_t at = 0; (at = result.find(character, at)) != std::string::npos;
         at += habit->replacement.size())
        result.replace(at, character.size(), habit->replacement);
    return result;
}

} // namespace

Scanned scan(const Grammar& grammar, const ast::Traits& traits, const SourceFile& file, NameTable& names,
             diag::Engine& diagnostics) {
    Lexer lexer(grammar, traits, file, names, diagnostics);
    grammar.scan(lexer);
    return lexer.take();
}

Lexer::Lexer(const Grammar& grammar, const ast::Traits& traits, const SourceFile& file, NameTable& names,
             diag::Engine& diagnostics)
    : grammar_(grammar), traits_(traits), file_(file), names_(names),
      diagnostics_(diagnostics), match_{file.start(), file.start()} {
    result_.tokens.reserve(file.text().size() / 2);
}

bool Lexer::add(TokenKind kind) {
    Tokens& tokens = result_.tokens;
    if (kind == endOfFile || !countBracket()) {
        // Whatever is missing at the end belongs after the last token, not after any comments below it.
        tokens.push_back(
            {endOfFile, tokens.empty() ? Range{file_.start(), file_.start()} : tokens.back().range.atEnd()});
        return false;
    }
    next_.kind = kind;
    next_.range = match_;
    tokens.push_back(std::exchange(next_, {}));
    return true;
}

/// False if the match opens a bracket too many.
bool Lexer::countBracket() {
    const char first = text().front();
    int& open = first == '{' || first == '}' ? openBraces_ : openBrackets_;
    if (first == ')' || first == ']' || first == '}') open = std::max(open - 1, 0);
    if ((first != '(' && first != '[' && first != '{') || open++ <= maxNesting) return true;
    diagnostics_.report(Code::NestedTooDeeply, match_, maxNesting);
    result_.isTooDeep = true;
    return false;
}

Range Lexer::rangeOf(std::string_view part) const {
    const Location begin = file_.start() + static_cast<Location>(part.data() - source().data());
    return {begin, begin + static_cast<Location>(part.size())};
}

void Lexer::markDamaged() {
    if (!isLineDamaged() && diagnostics_.wantsErrorAt(match_.begin)) result_.damaged.push_back(match_);
}

bool Lexer::isLineDamaged() const {
    return !result_.damaged.empty() &&
           file_.lineAt(result_.damaged.back().begin) == file_.lineAt(match_.begin);
}

TokenKind Lexer::name(TokenKind kind, const NameRules& rules) {
    const std::size_t known = names_.size();
    const std::string_view word = text();
    next_.name =
        names_.intern(word.size() > rules.significant ? firstCharacters(word, rules.significant) : word);
    // Once is enough for a bad name, and for finding out that a name is good.
    if (names_.size() > known || word.size() > rules.significant) checkName(rules);
    return kind;
}

void Lexer::checkName(const NameRules& rules) {
    for (std::string_view rest = text(); !rest.empty();) {
        const std::string_view here = rest;
        const bool isFirst = here.size() == text().size();
        if (fitsName(takeCharacter(rest), isFirst, rules)) continue;
        if (isLineDamaged()) return;
        auto report = diagnostics_.report(Code::BadLetterInName, rangeOf(firstCharacters(here, 1)),
                                          traits_.name, isFirst ? "start with" : "hold", describe(here));
        const std::string latin = withLatinLookAlikes(text());
        const std::string plain = withHabitReplaced(text(), firstCharacters(here, 1), traits_);
        if (latin != text() && isAscii(latin))
            report.fix(match_, latin);
        else if (plain != text() && !plain.empty() && diagnostics_.wantsErrorAt(match_.begin))
            for (const std::string_view use : usesOf(text(), source())) report.fix(rangeOf(use), plain);
        markDamaged();
        return;
    }
    if (const std::size_t length = countCharacters(text()); length > rules.longest)
        diagnostics_.report(Code::NameTooLong, match_, length, rules.longest);
}

TokenKind Lexer::integer(TokenKind kind) {
    const std::string_view digits = text();
    if (std::from_chars(digits.data(), digits.data() + digits.size(), next_.value).ec != std::errc())
        next_.value = INT64_MAX;
    return kind;
}

TokenKind Lexer::real(TokenKind kind) {
    withMinus(kind);
    std::string number;
    for (std::string_view rest = text(); !rest.empty();) {
        const char32_t character = takeCharacter(rest);
        number += character < 0x80 ? static_cast<char>(character) : '-';
    }
    const double value = std::strtod(number.c_str(), nullptr);
    if (std::isinf(value)) diagnostics_.report(Code::RealTooLarge, match_);
    next_.value = std::bit_cast<std::int64_t>(value);
    return kind;
}

void Lexer::reportPasted(std::string_view character, std::string_view meant) {
    if (isAscii(character)) return;
    diagnostics_
        .report(Code::PastedCharacter, rangeOf(character), describe(character),
                meant == " "   ? "a space"
                : meant == "-" ? "a minus sign"
                               : "a plain quote")
        .fix(rangeOf(character), meant);
}

TokenKind Lexer::withMinus(TokenKind kind) {
    for (std::string_view rest = text(); !rest.empty(); takeCharacter(rest))
        reportPasted(firstCharacters(rest, 1), "-");
    return kind;
}

void Lexer::noBreakSpace() {
    reportPasted(text(), " ");
}

std::string_view Lexer::withoutQuotes(std::string_view quote) {
    std::string_view body = text();
    const std::string_view opening = firstCharacters(body, 1);
    const std::string_view closing = body.substr(body.size() - (body.ends_with(quote) ? 1 : sizeof "”" - 1));
    reportPasted(opening, quote);
    reportPasted(closing, quote);
    return body.substr(opening.size(), body.size() - opening.size() - closing.size());
}

std::string Lexer::unescaped(std::string_view body, const StringRules& rules) {
    constexpr std::string_view letters = "ntrf0";
    constexpr std::string_view meanings("\n\t\r\f\0", letters.size());
    std::string bytes;
    for (std::size_t at = 0; at < body.size(); ++at) {
        const bool isEscape = body[at] == '\\' && at + 1 < body.size();
        if (isEscape && rules.escapes.find(body[at + 1]) != std::string_view::npos) {
            const std::size_t index = letters.find(body[++at]);
            bytes += index == std::string_view::npos ? body[at] : meanings[index];
        } else if (isEscape && !rules.keepsOtherBackslashes) {
            const std::string_view escape = firstCharacters(body.substr(at), 2);
            diagnostics_.report(Code::UnknownEscape, rangeOf(escape), escape);
        } else {
            bytes += body[at];
        }
    }
    return bytes;
}

TokenKind Lexer::character(TokenKind kind, const StringRules& rules) {
    const std::string_view body = withoutQuotes("'");
    const std::string bytes = unescaped(body, rules);
    next_.value = static_cast<unsigned char>(bytes[0]);
    if (body == "\"") diagnostics_.report(Code::BareQuote, rangeOf(body)).fix(rangeOf(body).atBegin(), "\\");
    if (bytes.size() == 1) return kind;
    auto report = countCharacters(bytes) == 1 ? diagnostics_.report(Code::WideCharacter, match_, bytes)
                                              : diagnostics_.report(Code::NotOneCharacter, match_);
    report.fix(match_, fmt::format("\"{}\"", body));
    markDamaged();
    return kind;
}

TokenKind Lexer::string(TokenKind kind, const StringRules& rules) {
    const std::string_view body = withoutQuotes("\"");
    if (rules.isAscii && !isAscii(body)) diagnostics_.report(Code::WideString, match_);
    next_.name = names_.intern(unescaped(body, rules));
    return kind;
}

TokenKind Lexer::foreignSymbol(TokenKind meant) {
    const std::string_view spelling = grammar_.spell(meant);
    // A keyword in the place of a sign may need spaces around it.
    const bool isWord = grammar_.isKeyword(meant);
    const std::size_t offset = match_.begin - file_.start();
    const bool isTightBefore = isWord && offset > 0 && source()[offset - 1] != ' ';
    const bool isTightAfter = isWord && source().substr(offset + text().size(), 1) != " ";
    diagnostics_.report(Code::ForeignSymbol, match_, traits_.name, spelling, text())
        .fix(match_, fmt::format("{}{}{}", isTightBefore ? " " : "", spelling, isTightAfter ? " " : ""));
    return meant;
}

TokenKind Lexer::lettersAfterDigits(TokenKind kind) {
    diagnostics_.report(Code::LettersAfterDigits, match_, text());
    next_.name = names_.intern(text());
    markDamaged();
    return kind;
}

TokenKind Lexer::incompleteReal(TokenKind kind) {
    const std::size_t point = text().find('.');
    const std::size_t at = point == std::string_view::npos ? text().find_first_of("eE")
                           : point == 0                    ? 0
                                                           : point + 1;
    diagnostics_.report(Code::IncompleteReal, match_)
        .fix(rangeOf(text().substr(at, 0)), point == std::string_view::npos ? ".0" : "0");
    return real(kind);
}

TokenKind Lexer::noReals(TokenKind kind) {
    diagnostics_.report(Code::NoReals, match_, traits_.name, text());
    next_.value = 1;
    return kind;
}

TokenKind Lexer::noStrings(TokenKind kind) {
    diagnostics_.report(Code::NoStrings, match_, traits_.name);
    markDamaged();
    return kind;
}

TokenKind Lexer::singleQuoted(TokenKind kind) {
    diagnostics_.report(Code::SingleQuotes, match_, traits_.name)
        .fix(match_, fmt::format("\"{}\"", text().substr(1, text().size() - 2)));
    return kind;
}

TokenKind Lexer::unclosedQuote(TokenKind kind) {
    const std::string_view quote = text().starts_with('\'') ? "'" : "\"";
    if (!isLineDamaged()) diagnostics_.report(Code::UnclosedQuote, match_, quote).fix(match_.atEnd(), quote);
    next_.name = names_.intern("");
    markDamaged();
    return kind;
}

void Lexer::foreignComment(std::size_t opening, std::size_t closing, const Pair& own) {
    const Range opener = rangeOf(text().substr(0, opening));
    auto report = diagnostics_.report(Code::ForeignComment, opener, traits_.name, own.opener, own.closer);
    report.fix(opener, own.opener);
    report.fix(rangeOf(text().substr(text().size() - closing)),
               fmt::format("{}{}", closing == 0 ? " " : "", own.closer));
}

TokenKind Lexer::unclosedComment(std::string_view closer) {
    diagnostics_.report(Code::UnclosedComment, match_, closer);
    result_.isCutShort = true;
    return endOfFile;
}

void Lexer::unopenedComment() {
    diagnostics_.report(Code::UnopenedComment, match_, text(), text());
    markDamaged();
}

bool Lexer::opensAgain(const Pair& comment) {
    const std::string_view inside =
        text().substr(comment.opener.size(), text().size() - comment.opener.size() - comment.closer.size());
    const std::size_t at = inside.find(comment.opener);
    if (at == std::string_view::npos) return false;
    diagnostics_.report(Code::CommentInComment, rangeOf(inside.substr(at, comment.opener.size())))
        .note(Code::CommentOpenedHere, rangeOf(text().substr(0, comment.opener.size())));
    result_.isCutShort = true;
    return true;
}

bool Lexer::runsIntoNextComment(std::string_view mark) {
    if (text().find('\n') == std::string_view::npos) return false;
    // With an odd number, some comment is sure to be unclosed, and the only question is which.
    if (!hasOddDelimiters_) hasOddDelimiters_ = hasOddNumber(source(), mark);
    result_.commentMarkLength = static_cast<Location>(mark.size());
    const std::string_view rest = file_.text({match_.end, file_.rangeOfLine(file_.lineAt(match_.end)).end});
    if (rest.find_first_not_of(" \t") != std::string_view::npos) result_.doubtfulComments.push_back(match_);
    return *hasOddDelimiters_ && hasOddNumber(rest, mark);
}

void Lexer::noSuchFeature(std::string_view word, std::string_view advice) {
    diagnostics_.report(Code::NoSuchFeature, match_, traits_.name, word, advice);
}

void Lexer::stray() {
    // A run of them, or a line of them, is one mistake.
    if (isLineDamaged()) return;
    const auto habit = std::ranges::find(traits_.habits, text(), &ast::Habit::word);
    if (habit != traits_.habits.end())
        noSuchFeature(habit->word, habit->advice);
    else
        diagnostics_.report(Code::StrayCharacter, match_, describe(text()), traits_.name);
    markDamaged();
}

} // namespace floorc::syntax
