// This part of the builder warns where a program would mean something else if indentation counted, as it does
// in Python.
//
//     while i < 3:          if a == 1:
//         i = i + 1             if b == 1:
//         print(i)                  print(1)
//                           else:
//                               print(2)
//
// The `print(i)` comes after the loop, and the `else` belongs to the inner `if`.
#include "base/unicode.h"
#include "syntax/builder.h"

namespace floorc::syntax {
namespace {

using namespace ast;
using diag::Code;

/// From 0. A tab goes on to the next multiple of 8, as it does in Python.
std::size_t columnAfter(std::string_view text) {
    constexpr std::size_t tabStop = 8;
    std::size_t column = 0;
    while (!text.empty()) column += takeCharacter(text) == '\t' ? tabStop - column % tabStop : 1;
    return column;
}

std::string_view lineUpTo(const Sources& sources, Location location) {
    const SourceFile& file = sources.fileAt(location);
    return file.text({file.rangeOfLine(file.lineAt(location)).begin, location});
}

/// Nothing if the place is not the first on its line.
std::optional<std::size_t> startingColumn(const Sources& sources, Location location) {
    const std::string_view before = lineUpTo(sources, location);
    if (before.find_last_not_of(" \t") != std::string_view::npos) return std::nullopt;
    return columnAfter(before);
}

bool isInColumn(const Sources& sources, Location location, std::size_t column) {
    // A very long line is not read to its end.
    constexpr std::size_t mostBytesInCharacter = 4;
    const std::string_view before = lineUpTo(sources, location);
    return before.size() <= column * mostBytesInCharacter && columnAfter(before) == column;
}

} // namespace

Stmt* Builder::loneBody(Range range, Stmt* statement) {
    loneBodies_.push_back(range);
    return statement;
}

Statements Builder::indentedSequence(Statements list, Stmt* next) {
    const Sources& sources = diagnostics_.sources();
    // The bodies that end where the last statement does.
    const Location end = list.back()->range.end;
    const std::span bodies(std::ranges::lower_bound(loneBodies_, end, {}, &Range::end),
                           std::ranges::upper_bound(loneBodies_, end, {}, &Range::end));
    const auto column = bodies.empty() ? std::nullopt : startingColumn(sources, next->range.begin);
    if (column &&
        std::ranges::any_of(bodies, [&](Range body) { return isInColumn(sources, body.begin, *column); }))
        diagnostics_.report(Code::NotInBody, next->range);
    return append(list, next);
}

void Builder::openIf(Range keyword) {
    openIfs_.push_back({keyword, startingColumn(diagnostics_.sources(), keyword.begin)});
}

/// For an `else` or an `elif`, which belongs to the innermost `if` that is open.
void Builder::continueIf(Range keyword) {
    const Sources& sources = diagnostics_.sources();
    const std::optional<std::size_t> column = startingColumn(sources, keyword.begin);
    const Location own = openIfs_.back().keyword.begin;
    if (!column || isInColumn(sources, own, *column)) return;
    if (std::ranges::find(openIfs_, column, &OpenIf::column) != openIfs_.end())
        diagnostics_.report(Code::ElseOfInnerIf, keyword, textOf(keyword), sources.fileAt(own).lineAt(own));
}

Stmt* Builder::closeIf(Stmt* statement) {
    openIfs_.pop_back();
    return statement;
}

} // namespace floorc::syntax
