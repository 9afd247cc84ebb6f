#include "editor/positions.h"

#include "base/unicode.h"

#include <algorithm>

namespace floorc::editor {
namespace {

constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";

/// Removes a line from the text, with its LF, CR or both.
std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(std::min<std::size_t>(text.starts_with("\r\n") ? 2 : 1, text.size()));
    return line;
}

/// Removes a character from the text, with the accents that follow it.
std::string_view takeLetter(std::string_view& text) {
    const std::string_view whole = text;
    takeCharacter(text);
    for (std::string_view rest = text; !rest.empty(); text = rest)
        if (const char32_t next = takeCharacter(rest); next < 0x300 || widthOf(next) != 0) break;
    return whole.substr(0, whole.size() - text.size());
}

std::uint32_t countUnits(std::string_view text) {
    std::uint32_t units = 0;
    while (!text.empty()) units += takeCharacter(text) > 0xFFFF ? 2 : 1;
    return units;
}

} // namespace

Positions::Positions(std::string_view text, const SourceFile& file) : file_(file), lines_(file.lineCount()) {
    for (std::vector<Boundary>& line : lines_) line = boundariesOf(takeLine(text));
}

std::vector<Positions::Boundary> Positions::boundariesOf(std::string_view line) {
    if (isAscii(line)) return {};
    std::vector<Boundary> boundaries{{}};
    if (line.starts_with(byteOrderMark)) {
        line.remove_prefix(byteOrderMark.size());
        boundaries[0].units = 1;
    }
    while (!line.empty()) {
        const std::string_view letter = takeLetter(line);
        const std::size_t bytes = letter.size() == 1 ? 1 : normalised(letter).size();
        boundaries.push_back({boundaries.back().bytes + static_cast<std::uint32_t>(bytes),
                              boundaries.back().units + countUnits(letter)});
    }
    return boundaries;
}

Position Positions::positionOf(Location location) const {
    const std::uint32_t line = file_.lineAt(location);
    const std::uint32_t bytes = location - file_.rangeOfLine(line).begin;
    const std::vector<Boundary>& boundaries = lines_[line - 1];
    if (boundaries.empty()) return {line - 1, bytes};
    return {line - 1, std::ranges::upper_bound(boundaries, bytes, {}, &Boundary::bytes)[-1].units};
}

Location Positions::locationOf(Position position) const {
    if (position.line >= lines_.size()) return file_.end();
    const Range line = file_.rangeOfLine(position.line + 1);
    const std::vector<Boundary>& boundaries = lines_[position.line];
    std::uint32_t bytes = position.column;
    if (!boundaries.empty()) {
        const auto next = std::ranges::lower_bound(boundaries, position.column, {}, &Boundary::units);
        bytes = next == boundaries.end() ? boundaries.back().bytes : next->bytes;
    }
    return line.begin + std::min(bytes, line.end - line.begin);
}

} // namespace floorc::editor
