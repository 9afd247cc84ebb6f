// Each candidate repair is judged by how far the parser gets with it.
#include "syntax/error_repair.h"

#include "base/indentation.h"
#include "base/spelling.h"
#include "base/unicode.h"
#include "syntax/builder.h"

#include <algorithm>
#include <charconv>

namespace floorc::syntax {
namespace {

using Kind = Repair::Kind;

/// A repair that gets this many tokens past the error is believed,
constexpr std::ptrdiff_t fairProgress = 12;
/// and one that gets this many need not be bettered.
constexpr std::ptrdiff_t ampleProgress = 400;
/// How many tokens to either side of an error are looked at.
constexpr std::size_t reach = 24;

} // namespace

Repairer::Repairer(const Grammar& grammar, const SourceFile& file, ast::Program& program, Tokens tokens)
    : grammar_(grammar), file_(file), program_(program), tokens_(std::move(tokens)) {}

std::optional<Repair> Repairer::find(const SyntaxError& error) {
    if (std::optional<Repair> repair = best(soundCandidates(error), error)) return repair;
    return tokens_[error.index].kind == endOfFile ? std::nullopt : best(guesses(error), error);
}

std::optional<Repair> Repairer::best(std::vector<Repair> repairs, const SyntaxError& error) {
    std::optional<Repair> winner;
    std::ptrdiff_t furthest = 0;
    for (Repair& repair : repairs) {
        if (budget_ < std::ssize(tokens_) || furthest >= ampleProgress) break;
        const std::ptrdiff_t progress = attempt(repair, error).progress;
        if (progress <= furthest) continue;
        furthest = progress;
        winner = std::move(repair);
    }
    return winner;
}

/// The likeliest come first, and win ties.
std::vector<Repair> Repairer::soundCandidates(const SyntaxError& error) {
    std::vector<Repair> repairs;
    const std::size_t first = std::max(error.index == 0 ? 0 : startOfLine(error.index - 1), firstNew_);
    for (std::size_t index = error.index + 1; index-- > first;) {
        if (repeatsHeadOfList(index)) repairs.push_back({Kind::DeleteRepeated, {{index, 1}}});
        addSplits(repairs, index);
        addRespellings(repairs, index);
    }

    for (const Pair& pair : grammar_.help.pairs)
        if (!pair.follows.empty()) addForgottenOpener(repairs, pair, error.index);

    const Hint* hint = grammar_.hintFor(tokens_, error);
    if (hint && hint->advice.empty())
        repairs.push_back({Kind::Replace, {{error.index, 1, grammar_.kindOf(hint->expected)}}});
    if (!hint || hint->after.empty() || !onSameLine(error.index - 1, error.index))
        addInsertions(repairs, error);
    // Where the language knows what this token means here, changing it would only hide that.
    if (!hint && tokens_[error.index].kind != endOfFile) addChanges(repairs, error);
    if (error.index > firstNew_) addDeletion(repairs, error.index - 1);
    // A block that is closed too early shows only on the line after.
    if (const std::size_t start = startOfLine(error.index);
        start < error.index && start > firstNew_ && grammar_.isStructural(tokens_[start - 1].kind))
        addDeletion(repairs, start - 1);

    return repairs;
}

void Repairer::addRespellings(std::vector<Repair>& repairs, std::size_t index) const {
    const auto add = [&](std::size_t count, std::string_view spelling) {
        if (const TokenKind kind = grammar_.kindOf(spelling);
            kind != endOfFile && grammar_.hasOneSpelling(kind))
            repairs.push_back({Kind::Respell, {{index, count, kind}}});
    };
    const Token& token = tokens_[index];
    if (token.kind == endOfFile) return;
    const std::string word(file_.text(token.range));
    if (tokens_[index + 1].kind != endOfFile && onSameLine(index, index + 1)) {
        const std::string_view next = file_.text(tokens_[index + 1].range);
        if (!word.empty() && !next.empty())
            for (const char* joint : {"", "_"}) add(2, fmt::format("{}{}{}", word, joint, next));
    }
    if (token.kind != grammar_.kindOf(aName)) return;
    for (const ast::Habit& habit : program_.traits.habits)
        if (habit.word == word) add(1, habit.replacement);
    // Half of a keyword, such as `end`.
    for (const std::string_view keyword : program_.keywords)
        if (countCharacters(word) >= 3 && keyword.starts_with(word)) add(1, keyword);
    // The closest first, since two keywords may both be near and both fit.
    std::vector<std::string_view> keywords = program_.keywords;
    for (int round = 0; round < 3; ++round) {
        SpellingGuess guess(word);
        for (const std::string_view keyword : keywords) guess.consider(keyword);
        if (!guess) break;
        add(1, guess.best());
        std::erase(keywords, guess.best());
    }
}

/// `inx` may be `in x`, but `index` is hardly `in dex`. So the name that is split off has to be elsewhere in
/// the file. For a word that is written only once, it is enough if that name is short or the keyword is long.
void Repairer::addSplits(std::vector<Repair>& repairs, std::size_t index) const {
    constexpr std::size_t shortName = 2;
    constexpr std::size_t longKeyword = 6;
    const TokenKind name = grammar_.kindOf(aName);
    if (tokens_[index].kind != name) return;
    const Range whole = tokens_[index].range;
    const auto isPlausible = [&](const Edit& keyword, const Edit& other) {
        if (other.inserted != name || countOf(file_.text(other.part)) > 0) return true;
        return keyword.part.begin == whole.begin && countOf(file_.text(whole)) == 1 &&
               (countCharacters(file_.text(other.part)) <= shortName ||
                countCharacters(file_.text(keyword.part)) >= longKeyword);
    };
    const auto splitAt = [&](std::size_t offset) {
        const Range head{whole.begin, whole.begin + static_cast<Location>(offset)};
        const Range tail{head.end, whole.end};
        const Edit first{index, 1, kindOfWord(file_.text(head)), head};
        const Edit second{index + 1, 0, kindOfWord(file_.text(tail)), tail};
        if (first.inserted == endOfFile || second.inserted == endOfFile) return;
        if (first.inserted == name ? isPlausible(second, first) : isPlausible(first, second))
            repairs.push_back({Kind::Split, {first, second}});
    };
    // The longest first, so that `inoutx` is `inout x` rather than `in outx`.
    std::vector<std::string_view> keywords = program_.keywords;
    std::ranges::stable_sort(keywords, std::greater(), &std::string_view::size);
    const std::string_view word = file_.text(whole);
    for (const std::string_view keyword : keywords) {
        if (keyword.size() >= word.size()) continue;
        if (word.starts_with(keyword)) splitAt(keyword.size());
        if (word.ends_with(keyword)) splitAt(word.size() - keyword.size());
    }
}

/// What a part of a name would be on its own: a keyword, a number or a name. Else the end of the file.
TokenKind Repairer::kindOfWord(std::string_view word) const {
    constexpr std::string_view digits = "0123456789";
    if (word.find_first_not_of(digits) == std::string_view::npos)
        return std::max(grammar_.kindOf("a number"), grammar_.kindOf("an integer"));
    if (word.find_first_of(digits) == 0 || word.find_first_of("_'") == 0) return endOfFile;
    const TokenKind keyword = grammar_.kindOf(word);
    return keyword != endOfFile ? keyword : grammar_.kindOf(aName);
}

std::ptrdiff_t Repairer::countOf(std::string_view word) const {
    return std::ranges::count(tokens_, word, [&](const Token& token) { return file_.text(token.range); });
}

/// Whether this token stands between a comma and a name, and is the word that started that list of names.
bool Repairer::repeatsHeadOfList(std::size_t index) const {
    const auto textOf = [&](std::size_t at) { return file_.text(tokens_[at].range); };
    const auto isBeforeName = [&](std::size_t at) { return tokens_[at + 1].kind == grammar_.kindOf(aName); };
    if (index == 0 || tokens_[index].kind == endOfFile || textOf(index - 1) != "," || !isBeforeName(index))
        return false;
    for (std::size_t at = index; at-- > 0 && textOf(at) != ";" && !grammar_.isStructural(tokens_[at].kind);)
        if (textOf(at) == textOf(index) && isBeforeName(at)) return true;
    return false;
}

void Repairer::addInsertions(std::vector<Repair>& repairs, const SyntaxError& error) {
    const auto insert = [&](std::size_t index, TokenKind kind) {
        repairs.push_back({Kind::Insert, {{index, 0, kind}}});
    };
    const bool startsLine = error.index == 0 || !onSameLine(error.index - 1, error.index);
    const TokenKind semicolon = grammar_.kindOf(";");
    const TokenKind comma = grammar_.kindOf(",");
    if (error.expects(semicolon) && startsLine) insert(error.index, semicolon);
    if (error.expects(comma)) insert(error.index, comma);
    // Between two operands on one line, an operator is as likely to be missing as a semicolon.
    if (const TokenKind times = grammar_.kindOf("*"); error.expects(times) && !startsLine)
        repairs.push_back({Kind::Guess, {{error.index, 0, times}}});
    if (error.expects(semicolon) && !startsLine) insert(error.index, semicolon);

    addBraces(repairs, error);
    // Where a call is a statement, brackets would make one of any two words.
    const bool mayBeCall = error.expects(grammar_.kindOf("="));
    for (const Pair& pair : grammar_.help.pairs) {
        Repair opened{Kind::Enclose, {{error.index, 0, grammar_.kindOf(pair.opener)}}};
        if (budget_ < std::ssize(tokens_) || !pair.isBracket() || !error.expects(opened.edits[0].inserted) ||
            error.expected.size() > 2 || mayBeCall)
            continue;
        const std::optional<SyntaxError> next = attempt(opened, error).error;
        if (!next || next->index <= error.index || !next->expects(grammar_.kindOf(pair.closer))) continue;
        opened.edits.push_back({next->index - 1, 0, grammar_.kindOf(pair.closer)});
        repairs.push_back(std::move(opened));
    }
    // A call or a declaration without its keyword looks like the start of an assignment.
    const std::string_view found = grammar_.spell(tokens_[error.index].kind);
    if (error.index > firstNew_ && error.expects(grammar_.kindOf(":=")) && (found == "(" || found == ","))
        for (TokenKind kind = 0; kind < grammar_.kindCount; ++kind)
            if (grammar_.isKeyword(kind) &&
                (grammar_.isConnective(kind) || grammar_.isStructural(kind) || found == ","))
                insert(error.index - 1, kind);
    for (const TokenKind kind : error.expected)
        if (kind != semicolon && kind != comma && grammar_.hasOneSpelling(kind) &&
            (error.expected.size() == 1 || grammar_.isCloser(kind) || grammar_.isConnective(kind)))
            insert(error.index, kind);

    // The start of a line can pass for more of the line before it, and so hide what is missing between them.
    if (const std::size_t start = startOfLine(error.index); start < error.index && start > firstNew_) {
        insert(start, semicolon);
        for (const Pair& pair : grammar_.help.pairs)
            if (!pair.isBracket()) insert(start, grammar_.kindOf(pair.closer));
    }
}

/// A block that lacks its opener reads as one statement, and its closer then ends the block around it. That
/// closer gives itself away by being indented like a heading that has no opener.
void Repairer::addForgottenOpener(std::vector<Repair>& repairs, const Pair& pair, std::size_t end) const {
    const TokenKind opener = grammar_.kindOf(pair.opener);
    const TokenKind closer = grammar_.kindOf(pair.closer);
    const TokenKind heading = grammar_.kindOf(pair.follows);
    if (std::ranges::count(tokens_, closer, &Token::kind) <=
        std::ranges::count(tokens_, opener, &Token::kind))
        return;
    const auto indentOf = [&](std::size_t index) { return indentationAt(file_, tokens_[index].range.begin); };
    constexpr std::size_t furthestBack = 2000;
    constexpr std::size_t mostTried = 4;
    const std::size_t first = std::max(firstNew_, end - std::min(end, furthestBack));
    // The indentation of each closer that has been passed on the way back, while its opener has not.
    std::vector<std::string_view> closers;
    std::vector<Repair> found;
    for (std::size_t index = end + 1; index-- > first && found.size() < mostTried;) {
        const TokenKind kind = tokens_[index].kind;
        if (kind == closer) closers.push_back(indentOf(index));
        if (closers.empty()) continue;
        if (kind == opener) closers.pop_back();
        if (kind != heading || tokens_[index + 1].kind == opener || indentOf(index) != closers.back())
            continue;
        found.push_back({Kind::Insert, {{index + 1, 0, opener}}});
    }
    repairs.insert(repairs.end(), found.begin(), found.end());
}

/// Where a block must start and has neither of its braces, it is taken to be the rest of its heading's line
/// and the lines after that which are indented further.
void Repairer::addBraces(std::vector<Repair>& repairs, const SyntaxError& error) const {
    const TokenKind opener = grammar_.kindOf("{");
    const TokenKind closer = grammar_.kindOf("}");
    if (error.index == 0 || error.expected != std::vector{opener} || !grammar_.isConnective(opener)) return;
    const auto indentOf = [&](std::size_t index) {
        return indentationAt(file_, tokens_[index].range.begin).size();
    };
    const std::size_t heading = indentOf(error.index - 1);
    std::size_t end = error.index;
    std::ptrdiff_t depth = 0;
    for (; tokens_[end].kind != endOfFile && (onSameLine(end - 1, end) || indentOf(end) > heading); ++end) {
        depth += (tokens_[end].kind == opener) - (tokens_[end].kind == closer);
        if (depth < 0) return;
    }
    const bool isClosed = tokens_[end].kind == closer && indentOf(end) == heading;
    if (end > error.index && !isClosed)
        repairs.push_back({Kind::Enclose, {{error.index, 0, opener}, {end, 0, closer}}});
}

void Repairer::addDeletion(std::vector<Repair>& repairs, std::size_t index) const {
    const TokenKind kind = tokens_[index].kind;
    const bool isDoubled =
        index > 0 && file_.text(tokens_[index - 1].range) == file_.text(tokens_[index].range);
    if (isDoubled || isPunctuation(kind) || grammar_.isCloser(kind) || grammar_.isConnective(kind))
        repairs.push_back({Kind::Delete, {{index, 1}}});
}

/// The repairs that drop or change the token at the error.
void Repairer::addChanges(std::vector<Repair>& repairs, const SyntaxError& error) const {
    const TokenKind found = tokens_[error.index].kind;
    const TokenKind name = grammar_.kindOf(aName);
    // Where an operand is missing, dropping what follows would make an operand of the next statement.
    const bool lacksOperand = error.expects(name) && !error.expects(grammar_.kindOf(";")) &&
                              isPunctuation(found) &&
                              (error.index == 0 || !grammar_.isStructural(tokens_[error.index - 1].kind));
    if (!lacksOperand) addDeletion(repairs, error.index);
    if (grammar_.isKeyword(found) && error.expects(name))
        repairs.push_back({Kind::Rename, {{error.index, 1, name}}});
    const bool lacksName = error.expects(name) && grammar_.spell(found) != ":=";
    if (error.index > firstNew_ && grammar_.isKeyword(tokens_[error.index - 1].kind) && !lacksName)
        repairs.push_back({Kind::Rename, {{error.index - 1, 1, name}}});
    for (const TokenKind kind : error.expected) {
        const bool areStructural = grammar_.isStructural(found) && grammar_.isStructural(kind);
        const bool areAlike = grammar_.isCloser(found) == grammar_.isCloser(kind) &&
                              (areStructural || (isPunctuation(found) && isPunctuation(kind)));
        const bool isWrongWord =
            grammar_.isKeyword(found) && grammar_.isConnective(kind) && !grammar_.isStructural(kind);
        if ((areAlike && !lacksOperand) || isWrongWord)
            repairs.push_back({Kind::Replace, {{error.index, 1, kind}}});
    }
}

/// A guess stays on the line of the error, and keeps the `;` at its end.
std::vector<Repair> Repairer::guesses(const SyntaxError& error) const {
    std::size_t end = error.index;
    while (end - error.index < reach && tokens_[end].kind != endOfFile && onSameLine(error.index, end)) ++end;
    if (grammar_.spell(tokens_[end - 1].kind) == ";") --end;

    std::vector<Repair> repairs;
    const auto add = [&](std::size_t removed, TokenKind kind) {
        if (error.index + removed <= end) repairs.push_back({Kind::Guess, {{error.index, removed, kind}}});
    };
    for (const std::size_t removed : {0, 1})
        for (const TokenKind kind : error.expected)
            if (kind != endOfFile) add(removed, kind);
    if (error.index > firstNew_) repairs.push_back({Kind::Guess, {{error.index - 1, 1}}});
    for (std::size_t count = 1; count <= reach; ++count) add(count, endOfFile);
    // A line that is no code at all.
    if (const std::size_t start = startOfLine(error.index);
        start >= firstNew_ && start < error.index && end > error.index)
        repairs.push_back({Kind::Guess, {{start, end - start}}});
    return repairs;
}

Repairer::Trial Repairer::attempt(const Repair& repair, const SyntaxError& error) {
    const Tokens tokens = edited(repair);
    Arena arena;
    diag::Engine unheard(program_.sources);
    Builder builder(arena, program_.traits, unheard);
    TokenStream stream(tokens, firstNew_);
    const bool isComplete = grammar_.parse(stream, builder);
    budget_ -= static_cast<std::ptrdiff_t>(stream.tokensRead() + tokens.size() / 8);
    if (!stream.error()) return {isComplete ? PTRDIFF_MAX / 2 : 0, {}};

    // Counted from the end, where the edits have moved nothing.
    const std::size_t left = tokens.size() - stream.error()->index;
    if (left >= tokens_.size() - error.index) return {0, stream.error()};
    const std::size_t next = tokens_.size() - left;
    const auto progress = static_cast<std::ptrdiff_t>(next - error.index);
    return {isConvincing(repair, error.index, next) ? progress : 0, stream.error()};
}

/// Whether a repair that leaves another error at `next` has really dealt with the one at `index`.
bool Repairer::isConvincing(const Repair& repair, std::size_t index, std::size_t next) const {
    const Edit& edit = repair.edits.front();
    const std::size_t resumed = std::max(index, edit.index + edit.removed);
    const TokenKind changed = edit.inserted != endOfFile ? edit.inserted : tokens_[edit.index].kind;
    if (repair.kind == Kind::Enclose) return true;
    // These go by what was written, so it is enough that the next token fits.
    if (repair.kind == Kind::Respell || repair.kind == Kind::Split || repair.kind == Kind::DeleteRepeated)
        return next > edit.index + edit.removed;
    // Moving where a block ends can make almost anything parse for a while.
    if (edit.index < index && grammar_.isStructural(changed)) return next >= index + ampleProgress;
    if (next >= resumed + fairProgress) return true;

    // The commonest slips need less proof, as does one that is made again straight away.
    const bool isAtLineEnd = edit.index > 0 && !onSameLine(edit.index - 1, edit.index);
    if (repair.kind == Kind::Insert && grammar_.isConnective(changed) && (isAtLineEnd || edit.index < index))
        return true;
    if (repair.kind == Kind::Insert && grammar_.isStructural(changed))
        return grammar_.isCloser(tokens_[index].kind);
    if (next < resumed + 2) return false;
    if (repair.kind == Kind::Guess) return !onSameLine(index, next);
    return (repair.kind == Kind::Insert && isAtLineEnd) || tokens_[next].kind == tokens_[index].kind ||
           !onSameLine(index, next);
}

Tokens Repairer::edited(const Repair& repair) const {
    Tokens tokens;
    tokens.reserve(tokens_.size() + repair.edits.size());
    auto done = tokens_.begin();
    for (const Edit& edit : repair.edits) {
        const auto at = tokens_.begin() + static_cast<std::ptrdiff_t>(edit.index);
        tokens.insert(tokens.end(), done, at);
        done = at + static_cast<std::ptrdiff_t>(edit.removed);
        if (edit.inserted == endOfFile) continue;
        Range range = edit.index > 0 ? (at - 1)->range.atEnd() : at->range.atBegin();
        if (edit.removed > 0) range = {at->range.begin, (done - 1)->range.end};
        if (!edit.part.empty()) range = edit.part;
        const bool isMeant = grammar_.hasOneSpelling(edit.inserted);
        const Name name = program_.names.intern(isMeant ? grammar_.spell(edit.inserted) : file_.text(range));
        tokens.push_back({edit.inserted, range, name});
        // Only a number that was split from a keyword has digits to read.
        const std::string_view digits = edit.part.empty() ? "" : file_.text(edit.part);
        std::from_chars(digits.data(), digits.data() + digits.size(), tokens.back().value);
    }
    tokens.insert(tokens.end(), done, tokens_.end());
    return tokens;
}

bool Repairer::isPunctuation(TokenKind kind) const {
    const std::string_view spelling = grammar_.spell(kind);
    return spelling.size() == 1 && spelling.find_first_of(";,:.()[]{}") == 0;
}

bool Repairer::onSameLine(std::size_t first, std::size_t second) const {
    return file_.lineAt(tokens_[first].range.begin) == file_.lineAt(tokens_[second].range.begin);
}

/// The first token on the same line, or on a long line the furthest that is in reach.
std::size_t Repairer::startOfLine(std::size_t index) const {
    std::size_t start = index;
    while (start > 0 && index - start < reach && onSameLine(start - 1, index)) --start;
    return start;
}

} // namespace floorc::syntax
