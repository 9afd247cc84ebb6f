#include "judge/report/text.h"

#include "base/unicode.h"
#include "judge/report/formats.h"
#include "views/markup.h"

#include <algorithm>

namespace floorc::judge {
namespace {

constexpr std::size_t tabWidth = 4;

/// Many compilers colour their messages. The colours say nothing, so they are dropped and not shown.
bool dropColour(std::string_view& bytes) {
    if (!bytes.starts_with("\x1b[")) return false;
    const std::size_t end = bytes.find_first_not_of("0123456789;", 2);
    if (end == std::string_view::npos || bytes[end] != 'm') return false;
    bytes.remove_prefix(end + 1);
    return true;
}

/// The characters of a line from `first` on, with an ellipsis wherever it was cut.
std::string cutLine(std::string_view text, std::size_t first, std::size_t columns) {
    const std::string_view skipped = firstCharacters(text, first);
    text.remove_prefix(skipped.size());
    const std::string_view kept = firstCharacters(text, columns);
    return (skipped.empty() ? "" : "…") + std::string(kept) + (kept.size() < text.size() ? "…" : "");
}

/// The part of a text that an excerpt shows. Lines and columns are counted from 0.
struct Window {
    Room room{};
    std::size_t firstLine = 0;
    std::size_t firstColumn = 0;
};

/// Where a window starts if the marked line is to be as near its middle as can be.
std::size_t firstLineFor(std::size_t marked, std::size_t total, Room room) {
    if (total <= room.lines || marked <= room.lines / 2) return 0;
    return std::min(marked - 1 - room.lines / 2, total - room.lines);
}

Excerpt cutOut(std::span<const std::string_view> lines, const Window& window, std::size_t marked) {
    const std::size_t first = std::min(window.firstLine, lines.size());
    const std::size_t end = std::min(first + window.room.lines, lines.size());
    Excerpt excerpt{.before = first, .after = lines.size() - end};
    for (std::size_t index = first; index < end; ++index) {
        const bool isMarked = index + 1 == marked;
        const std::size_t column = isMarked ? window.firstColumn : 0;
        excerpt.lines.push_back(
            {index + 1, cutLine(plainText(lines[index]), column, window.room.columns), isMarked});
    }
    return excerpt;
}

/// How many characters two lines start with in common.
std::size_t commonColumns(std::string_view left, std::string_view right) {
    const std::string first = plainText(left);
    const std::string second = plainText(right);
    return countCharacters({first.begin(), std::ranges::mismatch(first, second).in1});
}

} // namespace

std::string plainText(std::string_view bytes) {
    std::string text;
    std::size_t column = 0;
    while (!bytes.empty()) {
        // Nearly all text is printable ASCII, which is copied a run at a time.
        std::size_t run = 0;
        while (run < bytes.size() && bytes[run] >= ' ' && bytes[run] <= '~') ++run;
        text += bytes.substr(0, run);
        column += run;
        bytes.remove_prefix(run);
        if (bytes.empty() || dropColour(bytes)) continue;
        if (bytes.starts_with("\r\n")) bytes.remove_prefix(1);
        const char32_t character = takeCharacter(bytes);
        if (character == '\n') {
            text += '\n';
            column = 0;
        } else if (character == '\t') {
            const std::size_t spaces = tabWidth - column % tabWidth;
            text.append(spaces, ' ');
            column += spaces;
        } else {
            appendCharacter(text, isVisible(character) ? character : U'\uFFFD');
            ++column;
        }
    }
    return text;
}

std::vector<std::string_view> splitLines(std::string_view bytes) {
    std::vector<std::string_view> lines;
    while (!bytes.empty()) {
        std::string_view line = bytes.substr(0, bytes.find('\n'));
        bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
        if (line.ends_with('\r')) line.remove_suffix(1);
        lines.push_back(line);
    }
    return lines;
}

std::string oneLine(std::string_view bytes, std::size_t longest) {
    std::string line;
    for (const char byte : plainText(bytes)) {
        if (byte != ' ' && byte != '\n')
            line += byte;
        else if (!line.empty() && !line.ends_with(' '))
            line += ' ';
    }
    if (line.ends_with(' ')) line.pop_back();
    return cutLine(line, 0, longest);
}

std::size_t cellsOf(std::string_view text) {
    std::size_t cells = 0;
    while (!text.empty()) cells += static_cast<std::size_t>(widthOf(takeCharacter(text)));
    return cells;
}

std::string markupText(std::string_view bytes) {
    const std::string text = plainText(bytes);
    std::string markup;
    for (const std::string_view line : splitLines(text)) markup += views::escapeMarkup(line) + '\n';
    if (!markup.empty() && !text.ends_with('\n')) markup.pop_back();
    return markup;
}

Excerpt excerptOf(std::string_view bytes, Room room, std::size_t marked) {
    const std::vector<std::string_view> lines = splitLines(bytes);
    return cutOut(lines, {.room = room, .firstLine = firstLineFor(marked, lines.size(), room)}, marked);
}

Comparison compareOutputs(std::string_view expected, std::string_view got, Room room) {
    const std::vector<std::string_view> left = splitLines(expected);
    const std::vector<std::string_view> right = splitLines(got);
    const auto [inLeft, inRight] = std::ranges::mismatch(left, right);
    const std::size_t marked = left == right ? 0 : static_cast<std::size_t>(inLeft - left.begin()) + 1;
    Window window{.room = room, .firstLine = firstLineFor(marked, std::max(left.size(), right.size()), room)};
    if (inLeft != left.end() && inRight != right.end()) {
        const std::size_t common = commonColumns(*inLeft, *inRight);
        if (common > room.columns * 3 / 4) window.firstColumn = common - room.columns / 2;
    }
    return {cutOut(left, window, marked), cutOut(right, window, marked)};
}

} // namespace floorc::judge
