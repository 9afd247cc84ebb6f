// Where words are cut out, two gaps meet: the one before the cut and the one after it. Only one is kept.
#include "judge/shrink/revision.h"

#include <algorithm>

namespace floorc::judge::shrinker {
namespace {

constexpr std::string_view blanks = " \t\n";

bool breaksLine(std::string_view gap) {
    return gap.find('\n') != std::string_view::npos;
}

bool hasComment(std::string_view gap) {
    return gap.find_first_not_of(blanks) != std::string_view::npos;
}

std::string joinGaps(const std::string& before, const Word& next) {
    // A comment may run to the end of its line, so its own line break must stay.
    if (hasComment(before)) return before;
    const bool clings = next.text == ";" || next.text == "," || next.text == ")" || next.text == ".";
    if (clings || breaksLine(next.gap) || hasComment(next.gap)) return next.gap;
    return before;
}

/// Gives each line but the first the indentation `to` in place of `from`.
std::string reindented(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    while (breaksLine(text)) {
        const std::size_t length = text.find('\n') + 1;
        result.append(text.substr(0, length));
        text.remove_prefix(length);
        if (text.starts_with('\n')) continue;
        result.append(to);
        text.remove_prefix(std::min({from.size(), text.find_first_not_of(" \t"), text.size()}));
    }
    return result.append(text);
}

} // namespace

std::string tidiedGap(const Draft& draft, std::size_t index) {
    const std::string& gap = draft.words()[index].gap;
    if (index == 0 || gap.empty()) return "";
    if (index + 1 == draft.words().size()) return "\n";
    return breaksLine(gap) ? "\n" + draft.indentationAt(index) : " ";
}

void Revision::remove(Span span) {
    for (std::size_t index = span.begin; index < span.end; ++index) words_[index].text.clear();
}

void Revision::replace(Span span, std::string text) {
    if (span.begin == span.end || !has(span.begin)) return;
    remove(span);
    words_[span.begin].text = std::move(text);
    // What followed the span follows its replacement in the same way.
    for (std::size_t index = span.begin + 1; index < span.end; ++index)
        words_[index].gap = words_[span.end].gap;
    // In `return(a)`, only the bracket kept two words apart.
    if (words_[span.begin].gap.empty() && draft_.isKeywordAt(span.begin - 1)) words_[span.begin].gap = " ";
}

void Revision::keepOnly(Span whole, Span part) {
    replace(whole, textOf(part, draft_.indentationAt(whole.begin)));
}

bool Revision::removeItem(Span span, std::string_view separator) {
    remove(span);
    std::size_t previous = span.begin - 1;
    while (previous > 0 && !has(previous)) --previous;
    for (const std::size_t index : {span.end, previous}) {
        if (words_[index].text != separator) continue;
        words_[index].text.clear();
        return true;
    }
    return false;
}

void Revision::removeStatement(const Statement& statement) {
    const Span span = draft_.spanOf(*statement.node);
    if (!statement.block || !has(span.begin)) return;
    const bool hasNeighbour = std::ranges::any_of(statement.block->statements, [&](const ast::Stmt* other) {
        return other != statement.node && has(draft_.spanOf(other->range).begin);
    });
    if (!hasNeighbour) return;
    if (draft_.separatesStatements())
        removeItem(span, ";");
    else
        remove(span);
}

void Revision::tidyGap(std::size_t index) {
    words_[index].gap = tidiedGap(draft_, index);
}

std::string Revision::write(Span span) const {
    std::string text;
    const std::string* gapBeforeCut = nullptr;
    for (std::size_t index = span.begin; index < span.end; ++index) {
        const Word& word = words_[index];
        if (!has(index) && index + 1 < words_.size()) {
            if (!gapBeforeCut) gapBeforeCut = &word.gap;
            continue;
        }
        if (!text.empty()) text += gapBeforeCut ? joinGaps(*gapBeforeCut, word) : word.gap;
        text += word.text;
        gapBeforeCut = nullptr;
    }
    return text;
}

std::string Revision::textOf(Span span, std::string_view indentation) const {
    return reindented(write(span), draft_.indentationAt(span.begin), indentation);
}

Program Revision::program() const {
    return {draft_.program().language, words_.front().gap + write({0, words_.size()}), input_};
}

} // namespace floorc::judge::shrinker
