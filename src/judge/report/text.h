// Makes text of any bytes, and cuts it to a size that can be read. Every format that a person reads takes
// its text through here, so a compiler cannot move the cursor, turn a line around or fill the screen.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace floorc::judge {

/// The lines of some bytes, without their ends. The last need not have one.
std::vector<std::string_view> splitLines(std::string_view bytes);

/// Plain text on one line, with single spaces between its words, cut after so many characters.
std::string oneLine(std::string_view bytes, std::size_t longest = 1000);

/// The cells that a line of plain text takes on a terminal.
std::size_t cellsOf(std::string_view text);

/// Plain text, escaped for HTML or XML. Line ends are kept.
std::string markupText(std::string_view bytes);

/// The most that an excerpt may hold.
struct Room {
    std::size_t lines = 0;
    std::size_t columns = 0;
};

/// Some consecutive lines of a text, as plain text.
struct Excerpt {
    struct Line {
        /// From 1.
        std::size_t number = 0;
        std::string text{};
        bool isMarked = false;
    };

    std::vector<Line> lines{};
    /// How many lines were left out on each side.
    std::size_t before = 0;
    std::size_t after = 0;
};

/// The lines around the marked one, or the first lines if `marked` is 0.
Excerpt excerptOf(std::string_view bytes, Room room, std::size_t marked = 0);

/// The same lines and columns of two outputs, around their first difference, which is marked.
struct Comparison {
    Excerpt expected{};
    Excerpt got{};
};

Comparison compareOutputs(std::string_view expected, std::string_view got, Room room);

} // namespace floorc::judge
