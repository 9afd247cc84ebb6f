// A watched value is printed between two unlikely numbers, to tell it from the program's own output.
#include "judge/shrink/values.h"

#include "judge/reference/interpret.h"
#include "judge/shrink/revision.h"

#include <algorithm>

namespace floorc::judge::shrinker {
namespace {

/// Every language allows literals of this size.
constexpr std::string_view openingMark = "31013";
constexpr std::string_view closingMark = "29527";
/// These bound the work on one draft.
constexpr std::int64_t maxSteps = 200'000;
constexpr std::size_t maxWatched = 64;

std::optional<Interpreted> run(const Program& program) {
    std::optional<tac::Module> module = sourceFormOf(program, {});
    if (!module) return std::nullopt;
    return interpret(std::move(*module), program.input, maxSteps);
}

std::vector<std::string> markedValues(std::string_view output) {
    std::vector<std::string> values;
    for (std::size_t end = 0; (end = output.find(closingMark)) != std::string_view::npos;
         output.remove_prefix(end + closingMark.size())) {
        std::string_view value = output.substr(0, end);
        if (const std::size_t mark = value.rfind(openingMark); mark != std::string_view::npos)
            value.remove_prefix(mark + openingMark.size());
        // A function that the expression calls may have printed something first.
        if (value.ends_with('\n')) value.remove_suffix(1);
        value.remove_prefix(value.find_last_not_of("-0123456789") + 1);
        if (!value.empty()) values.emplace_back(value);
    }
    return values;
}

} // namespace

Values::Values(const Draft& draft) : draft_(draft) {
    for (const ast::LibraryFunction& function : draft.tree().traits.library) {
        if (function.builtin != ast::Builtin::WriteInteger && function.builtin != ast::Builtin::PrintInteger)
            continue;
        beforePrinted_ = std::string(function.name) + "(";
        afterPrinted_ = ")";
        return;
    }
    for (const Statement& statement : draft.parts().statements) {
        const auto* print = statement.node->as<ast::Print>();
        if (!print) continue;
        const std::size_t keyword = draft.spanOf(print->range).begin;
        const bool hasBrackets = draft.spanOf(print->expr->range).begin > keyword + 1;
        beforePrinted_ = std::string(draft.textAt(keyword)) + (hasBrackets ? "(" : " ");
        afterPrinted_ = hasBrackets ? ")" : "";
        return;
    }
}

std::string Values::printing(std::string_view expression) const {
    return fmt::format("{}{}{}{}", beforePrinted_, expression, afterPrinted_, draft_.terminator());
}

const std::vector<std::string>& Values::watch(const ast::Expr& expr, const ast::Stmt& statement) {
    const auto [entry, isNew] = watched_.try_emplace(&expr);
    if (!isNew || !canPrint() || watched_.size() > maxWatched) return entry->second;

    Revision revision(draft_);
    const Span span = draft_.spanOf(statement);
    const std::string separator = draft_.separatorBefore(span.begin);
    const std::string prints = printing(openingMark) + separator +
                               printing(revision.textOf(draft_.spanOf(expr.range))) + separator +
                               printing(closingMark);
    if (statement.is<ast::Read>())
        revision.insertAfter(span.end - 1, separator + prints);
    else
        revision.insertBefore(span.begin, prints + separator);
    if (const std::optional<Interpreted> result = run(revision.program()))
        entry->second = markedValues(result->output);
    return entry->second;
}

std::optional<std::string> Values::of(const Expression& expression, Moment moment) {
    if (!expression.statement || !expression.node->type->isInteger()) return std::nullopt;
    const std::vector<std::string>& values = watch(*expression.node, *expression.statement);
    if (values.empty()) return std::nullopt;
    return moment == Moment::First ? values.front() : values.back();
}

std::optional<std::string> Values::readBy(const Statement& read) {
    return of({.node = read.node->to<ast::Read>().target, .statement = read.node}, Moment::First);
}

std::string constantFor(const Expression& expression, const std::string& value) {
    return mayNeedBrackets(expression) && value.starts_with('-') ? "(" + value + ")" : value;
}

std::string inputReadBy(const Program& program) {
    const std::optional<Interpreted> whole = run(program);
    if (!whole) return program.input;
    std::vector<std::size_t> lengths{0};
    for (std::size_t index = 0; index < program.input.size(); ++index)
        if (program.input[index] == '\n') lengths.push_back(index + 1);
    const auto enough = std::ranges::partition_point(lengths, [&](std::size_t length) {
        const std::optional<Interpreted> part =
            run({program.language, program.source, program.input.substr(0, length)});
        return !part || part->ending != whole->ending || part->output != whole->output ||
               part->steps != whole->steps;
    });
    return enough == lengths.end() ? program.input : program.input.substr(0, *enough);
}

} // namespace floorc::judge::shrinker
