// Checks a program with floorc, and relates the places in its tree to its tokens.
#include "judge/shrink/draft.h"

#include "base/indentation.h"
#include "diag/catalogue.h"
#include "syntax/lexer.h"

#include <algorithm>

namespace floorc::judge::shrinker {

std::unique_ptr<Draft> Draft::of(Program program) {
    const pipeline::Unit unit{"program", program.source};
    // Cuts cause these warnings all the time, and they must not crowd out those that matter.
    const diag::Options warnings{.disabledWarnings = {"unused-variable", "never-assigned"}};
    auto checked = pipeline::compile(
        {&unit, 1},
        {.goal = pipeline::Goal::Diagnostics, .language = program.language, .diagnostics = warnings});
    if (checked->hasErrors() || !checked->program || !checked->program->main) return nullptr;

    auto draft = std::make_unique<Draft>();
    draft->program_ = std::move(program);
    draft->checked_ = std::move(checked);
    draft->parts_ = partsOf(draft->tree());
    draft->scan();
    return draft;
}

void Draft::scan() {
    const SourceFile& file = *checked_->sources.files().front();
    diag::Engine ignored(checked_->sources, {.silencesWarnings = true});
    tokens_ = syntax::scan(program_.language->grammar, tree().traits, file, names_, ignored).tokens;
    tokens_.back().range = {file.end(), file.end()};
    Location done = file.start();
    for (const syntax::Token& token : tokens_) {
        words_.push_back(
            {std::string(file.text({done, token.range.begin})), std::string(file.text(token.range))});
        done = token.range.end;
    }
}

Size Draft::size() const {
    const auto names =
        std::ranges::count(tokens_, program_.language->grammar.kindOf(syntax::aName), &syntax::Token::kind);
    const auto reads = std::ranges::count_if(
        parts_.statements, [](const Statement& statement) { return statement.node->is<ast::Read>(); });
    return {static_cast<std::size_t>(names + reads), tokens_.size(),
            program_.source.size() + program_.input.size()};
}

std::map<diag::Code, int> Draft::lapses() const {
    using diag::Code;
    std::map<Code, int> counts;
    for (const diag::Diagnostic& message : checked_->diagnostics.messages()) {
        const Code code = message.code;
        if (diag::catalogue()[static_cast<std::size_t>(code)].level == diag::Entry::Level::Tolerated ||
            code == Code::NotInBody || code == Code::ElseOfInnerIf || code == Code::EmptyBody ||
            code == Code::MayNotReturn)
            ++counts[code];
    }
    return counts;
}

bool Draft::isSloppierThan(const Draft& other) const {
    std::map<diag::Code, int> allowed = other.lapses();
    return std::ranges::any_of(lapses(),
                               [&](const auto& lapse) { return lapse.second > allowed[lapse.first]; });
}

Span Draft::spanOf(Range range) const {
    const auto indexAt = [&](Location place) {
        const auto found = std::ranges::partition_point(
            tokens_, [&](const syntax::Token& token) { return token.range.begin < place; });
        return static_cast<std::size_t>(found - tokens_.begin());
    };
    return {indexAt(range.begin), indexAt(range.end)};
}

Span Draft::spanOf(const ast::Stmt& statement) const {
    Span span = spanOf(statement.range);
    const std::string_view last = textAt(span.end - 1);
    if (!separatesStatements() && textAt(span.end) == ";" && last != ";" && !last.ends_with('}')) ++span.end;
    return span;
}

Span Draft::spanOf(const std::vector<const ast::Stmt*>& statements) const {
    return {spanOf(*statements.front()).begin, spanOf(*statements.back()).end};
}

std::string_view Draft::textAt(std::size_t index) const {
    return index < words_.size() ? std::string_view(words_[index].text) : std::string_view();
}

bool Draft::isKeywordAt(std::size_t index) const {
    return !textAt(index).empty() && program_.language->grammar.isKeyword(tokens_[index].kind);
}

bool Draft::isClosingKeywordAt(std::size_t index) const {
    return isKeywordAt(index) && program_.language->grammar.isCloser(tokens_[index].kind);
}

std::string Draft::indentationAt(std::size_t index) const {
    return std::string(floorc::indentationAt(*checked_->sources.files().front(), tokens_[index].range.begin));
}

std::string Draft::separatorBefore(std::size_t index) const {
    return (separatesStatements() ? ";\n" : "\n") + indentationAt(index);
}

bool Draft::hasTerminal(std::string_view spelling) const {
    return program_.language->grammar.kindOf(spelling) != syntax::endOfFile;
}

} // namespace floorc::judge::shrinker
