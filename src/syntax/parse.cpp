// A file is parsed in rounds. Each round runs the parser to its first new error, reports that, and repairs
// the tokens. A correct file takes one round.
#include "syntax/parse.h"

#include "base/internal_error.h"
#include "diag/catalogue.h"
#include "syntax/builder.h"
#include "syntax/lexer.h"
#include "syntax/syntax_errors.h"

namespace floorc::syntax {
namespace {

using ast::Soundness;

class FileParser {
public:
    FileParser(const Grammar& grammar, const SourceFile& file, ast::Program& program,
               diag::Engine& diagnostics, Scanned scanned)
        : grammar_(grammar), file_(file), program_(program), diagnostics_(diagnostics),
          repairer_(grammar, file, program, std::move(scanned.tokens)), isCutShort_(scanned.isCutShort),
          doubtfulComments_(std::move(scanned.doubtfulComments)), markLength_(scanned.commentMarkLength) {
        for (const Range range : scanned.damaged) damage(range);
        // Whatever seems to be missing at the end may be in the text that was not scanned.
        if (const Location end = repairer_.tokens().back().range.end; isCutShort_)
            diagnostics_.mute({end, end + 1});
    }

    void run();

private:
    void accept(const Builder& builder);
    bool recover(const SyntaxError& error);
    bool blamesComment(const SyntaxError& error);
    bool isEcho(const SyntaxError& error, const std::optional<Repair>& repair);
    bool isSure(const Repair& repair) const;
    bool touchesStructure(const Repair& repair) const;
    bool isUnbalanced(Range range) const;
    std::span<const Token> tokensIn(Range range) const;
    void damage(Range range);
    Range linesOf(Range range) const;
    Range statementAround(std::size_t index) const;
    void worsen(Soundness soundness) { program_.soundness = std::max(program_.soundness, soundness); }

    const Grammar& grammar_;
    const SourceFile& file_;
    ast::Program& program_;
    diag::Engine& diagnostics_;
    Repairer repairer_;
    /// The tokens end before the file does, so an error at their end means nothing.
    bool isCutShort_;
    std::vector<Range> doubtfulComments_;
    Location markLength_;
    /// The places of repairs that let the parse go on, but may not be what was meant.
    std::vector<Range> unsure_;
    /// The keywords that have been reported for being used as names.
    std::vector<TokenKind> renamed_;
    /// Something that opens or closes statements has been skipped or guessed at.
    bool hasLostTrack_ = false;
    /// The lines of the statement around each error whose repair is in doubt.
    std::vector<Range> guessed_;
};

void FileParser::run() {
    // Errors that are not worth reporting take rounds too, and each round reads the file again.
    constexpr int mostRounds = 100;
    constexpr std::size_t mostTokensRead = 8'000'000;
    std::size_t tokensRead = 0;
    for (int round = 0; round < mostRounds && tokensRead < mostTokensRead; ++round) {
        Arena scratch;
        diag::Engine found(program_.sources, diagnostics_.options());
        // What the builder makes of a guess is not worth hearing.
        for (const Range lines : guessed_) found.mute(lines);
        Builder builder(scratch, program_.traits, found);
        TokenStream stream(repairer_.tokens(), repairer_.firstNew());
        const bool isComplete = grammar_.parse(stream, builder) && !stream.error() && !builder.isTooDeep();
        tokensRead += stream.tokensRead();
        // What the parser skips on its way out from the new error does not count.
        const Location end =
            stream.error() ? repairer_.tokens()[stream.error()->index].range.begin : file_.end() + 1;
        for (const Range range : builder.skippedRanges())
            hasLostTrack_ |= range.end < end && isUnbalanced(range);
        if (stream.error() && !builder.isTooDeep() && recover(*stream.error())) continue;

        if (hasLostTrack_ && !guessed_.empty() && !builder.isTooDeep())
            diagnostics_.mute({guessed_.front().begin, file_.end() + 1});
        diagnostics_.merge(std::move(found));
        if (!isComplete) break;
        program_.arena.adopt(std::move(scratch));
        return accept(builder);
    }
    if (diagnostics_.errorCount() == 0) internalError("a file could not be parsed, and no error says why");
    worsen(Soundness::Broken);
}

void FileParser::accept(const Builder& builder) {
    program_.units.push_back({&file_, builder.declarations()});
    program_.hasTellingForm |= builder.hasTellingForm();
    program_.doubtfulNames.insert(program_.doubtfulNames.end(), builder.doubtfulNames().begin(),
                                  builder.doubtfulNames().end());
    for (const Range range : builder.skippedRanges()) damage(range);
    for (const Range range : unsure_) damage(range);
    if (hasLostTrack_) worsen(Soundness::Broken);
}

/// False if it is not worth going on.
bool FileParser::recover(const SyntaxError& error) {
    const Token found = repairer_.tokens()[error.index];
    if (isCutShort_ && found.kind == endOfFile) return false;
    // After skipping a brace, say, nothing can be said about the ones that follow.
    const bool isStructural = found.kind == endOfFile || grammar_.isStructural(found.kind);
    if ((hasLostTrack_ && isStructural) || diagnostics_.isFullAt(found.range.begin)) return false;

    const std::optional<Repair> repair = repairer_.find(error);
    const bool isPlain = repair && repair->kind != Repair::Kind::Guess;
    if (!isPlain && blamesComment(error)) return false;
    if (hasLostTrack_ && (!isPlain || touchesStructure(*repair))) return false;
    const bool isExplained = !isEcho(error, repair) && SyntaxReporter(grammar_, program_.traits, file_,
                                                                      repairer_.tokens(), diagnostics_)
                                                           .report(error, repair);
    if (!isExplained || (repair && !isSure(*repair)))
        guessed_.push_back(linesOf(statementAround(error.index)));
    if (!isExplained) damage(found.range);
    // The body of a function that is out of place would be read as a part of the one around it.
    if (!isExplained && grammar_.spell(found.kind) == "def") return false;
    if (!repair) {
        repairer_.giveUp(error);
        return found.kind != endOfFile;
    }
    if (touchesStructure(*repair)) {
        worsen(Soundness::Broken);
        hasLostTrack_ |= !isPlain;
    }
    const Edit& edit = repair->edits.front();
    const Range edited = repairer_.tokens()[edit.index].range;
    if (!isExplained) damage(edited);
    if (!isSure(*repair))
        unsure_.push_back({edit.index > 0 && edit.removed == 0
                               ? repairer_.tokens()[edit.index - 1].range.begin
                               : edited.begin,
                           edited.end});
    repairer_.apply(*repair);
    return true;
}

/// An error in the first words after a long comment suggests that they were meant to be in a comment too.
bool FileParser::blamesComment(const SyntaxError& error) {
    const Tokens& tokens = repairer_.tokens();
    const Location from = error.index >= 2 ? tokens[error.index - 2].range.end : file_.start();
    const auto comment = std::ranges::lower_bound(doubtfulComments_, from, {}, &Range::begin);
    if (comment == doubtfulComments_.end() || comment->end > tokens[error.index].range.begin) return false;
    const Range closer{comment->end - markLength_, comment->end};
    diagnostics_.report(diag::Code::CommentRunsOn, {comment->begin, comment->begin + markLength_},
                        file_.text(closer), file_.lineAt(closer.begin));
    return true;
}

/// Whether an error is only a mistake that has been reported, met again.
bool FileParser::isEcho(const SyntaxError& error, const std::optional<Repair>& repair) {
    const Tokens& tokens = repairer_.tokens();
    const std::size_t index = repair ? repair->edits.front().index : error.index;
    for (const std::size_t near : {index, std::max<std::size_t>(error.index, 1) - 1})
        if (std::ranges::count(renamed_, tokens[near].kind) > 0) return true;
    if (repair && repair->kind == Repair::Kind::Rename) renamed_.push_back(tokens[index].kind);
    // A damaged line that leaves something open shows as an error at the start of the next.
    return index > 0 && (!repair || repair->kind != Repair::Kind::Respell) &&
           !diagnostics_.wantsErrorAt(tokens[index - 1].range.begin) &&
           file_.text(tokens[index - 1].range) != ";" && !grammar_.isStructural(tokens[index - 1].kind);
}

/// Whether the repaired line is so surely what was meant that its meaning can be checked.
bool FileParser::isSure(const Repair& repair) const {
    const TokenKind inserted = repair.edits.front().inserted;
    const std::string_view changed = grammar_.spell(
        inserted != endOfFile ? inserted : repairer_.tokens()[repair.edits.front().index].kind);
    if (repair.kind == Repair::Kind::Guess) return false;
    if (repair.kind == Repair::Kind::Split || repair.kind == Repair::Kind::DeleteRepeated) return true;
    return repair.kind == Repair::Kind::Respell || repair.kind == Repair::Kind::Enclose || changed == ";" ||
           grammar_.isConnective(inserted) ||
           (repair.kind == Repair::Kind::Replace && changed.ends_with('='));
}

bool FileParser::touchesStructure(const Repair& repair) const {
    if (repair.kind == Repair::Kind::Respell || repair.kind == Repair::Kind::Split ||
        repair.kind == Repair::Kind::Rename)
        return false;
    const Edit& edit = repair.edits.front();
    const auto removed = std::span(repairer_.tokens()).subspan(edit.index, edit.removed);
    return grammar_.isStructural(edit.inserted) || std::ranges::any_of(removed, [&](const Token& token) {
               return grammar_.isStructural(token.kind);
           });
}

bool FileParser::isUnbalanced(Range range) const {
    const std::span<const Token> tokens = tokensIn(range);
    return std::ranges::any_of(grammar_.help.pairs, [&](const Pair& pair) {
        return !pair.isBracket() &&
               std::ranges::count(tokens, grammar_.kindOf(pair.opener), &Token::kind) !=
                   std::ranges::count(tokens, grammar_.kindOf(pair.closer), &Token::kind);
    });
}

std::span<const Token> FileParser::tokensIn(Range range) const {
    const auto startingAt = [&](Location location) {
        return std::ranges::lower_bound(repairer_.tokens(), location, {},
                                        [](const Token& token) { return token.range.begin; });
    };
    return {startingAt(range.begin), startingAt(std::max(range.begin, range.end))};
}

/// From the token that ends the statement before this token, to the one that ends its own.
Range FileParser::statementAround(std::size_t index) const {
    const Tokens& tokens = repairer_.tokens();
    const auto isBoundary = [&](std::size_t at) {
        return grammar_.spell(tokens[at].kind) == ";" || grammar_.isStructural(tokens[at].kind);
    };
    std::size_t first = std::max<std::size_t>(index, 1) - 1;
    while (first > 0 && !isBoundary(first)) --first;
    std::size_t last = index;
    while (tokens[last].kind != endOfFile && !isBoundary(last)) ++last;
    return {tokens[first].range.begin, tokens[last].range.end};
}

Range FileParser::linesOf(Range range) const {
    return {file_.rangeOfLine(file_.lineAt(range.begin)).begin,
            file_.rangeOfLine(file_.lineAt(range.end)).end + 1};
}

/// Nothing more is said about the lines of this range, nor about the names on them.
void FileParser::damage(Range range) {
    const Range lines = linesOf(range);
    diagnostics_.mute(lines);
    for (const Token& token : tokensIn(lines))
        if (token.name) program_.doubtfulNames.push_back(token.name);
    worsen(Soundness::Patched);
}

} // namespace

void parse(const Grammar& grammar, const SourceFile& file, ast::Program& program, diag::Engine& diagnostics) {
    program.keywords = grammar.keywords();
    Scanned scanned = scan(grammar, program.traits, file, program.names, diagnostics);
    if (scanned.isCutShort || scanned.isTooDeep) program.soundness = Soundness::Broken;
    if (!scanned.isTooDeep) FileParser(grammar, file, program, diagnostics, std::move(scanned)).run();
}

} // namespace floorc::syntax
